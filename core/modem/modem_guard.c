#include "core/modem/modem_guard.h"

/* FNV-1a. A line that only shares a digest with one of the board's own gains nothing by it. */
static uint64_t digest_of(const char *line) {
    uint64_t digest = 0xCBF29CE484222325;
    for (; *line != '\0'; line++) {
        digest = (digest ^ (uint8_t)*line) * 0x100000001B3;
    }
    return digest;
}

static size_t place_of(const modem_guard *self, uint64_t digest) {
    for (size_t i = 0; i < size_min(self->own_count, GUARD_OWN_LINES); i++) {
        if (self->own[i].digest == digest) {
            return i;
        }
    }
    return GUARD_OWN_LINES;
}

void guard_learn(modem_guard *self, const char *line, const modem_profile *after) {
    uint64_t digest = digest_of(line);
    size_t place = place_of(self, digest);
    place = place < GUARD_OWN_LINES ? place : self->own_count++ % GUARD_OWN_LINES;
    self->own[place] =
        (guard_line){digest, after->options[OPTION_QUIET], after->options[OPTION_VERBOSE]};
}

bool guard_recall(const modem_guard *self, const char *line, modem_profile *profile) {
    size_t place = place_of(self, digest_of(line));
    if (place < GUARD_OWN_LINES) {
        profile->options[OPTION_QUIET] = self->own[place].quiet;
        profile->options[OPTION_VERBOSE] = self->own[place].verbose;
    }
    return place < GUARD_OWN_LINES;
}
