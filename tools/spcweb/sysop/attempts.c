#include "tools/spcweb/sysop/attempts.h"

static bool is_known(const attempts *self, const ip_address *from) {
    for (size_t i = 0; i < size_min(self->logons, ATTEMPTS_KNOWN_ADDRESSES); i++) {
        if (ip_is_same_subscriber(&self->known[i], from)) {
            return true;
        }
    }
    return false;
}

bool attempts_allow(const attempts *self, const ip_address *from, uint64_t now_ms) {
    unsigned own = 0;
    unsigned all = 0;
    for (size_t i = 0; i < COUNT_OF(self->failures); i++) {
        bool counts = now_ms < self->failures[i].until_ms;
        all += counts;
        own += counts && ip_is_same_subscriber(&self->failures[i].address, from);
    }
    return own < ATTEMPTS_EACH && (all < ATTEMPTS_OF_STRANGERS || is_known(self, from));
}

void attempts_note_failure(attempts *self, const ip_address *from, uint64_t now_ms) {
    struct failure *oldest = self->failures;
    for (size_t i = 1; i < COUNT_OF(self->failures); i++) {
        oldest = self->failures[i].until_ms < oldest->until_ms ? &self->failures[i] : oldest;
    }
    *oldest = (struct failure){*from, now_ms + ATTEMPTS_WINDOW_MS};
}

bool attempts_note_success(attempts *self, const ip_address *from) {
    bool is_new = !is_known(self, from);
    if (is_new) {
        self->known[self->logons++ % ATTEMPTS_KNOWN_ADDRESSES] = *from;
    }
    return is_new;
}
