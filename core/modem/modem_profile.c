#include "core/modem/modem_profile.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static const struct {
    const char *name;
    uint8_t factory, max;
} OPTIONS[MODEM_OPTIONS] = {
    [OPTION_ECHO] = {"E", 1, 1},    [OPTION_LOUDNESS] = {"L", 2, 3},
    [OPTION_SPEAKER] = {"M", 1, 3}, [OPTION_QUIET] = {"Q", 0, 2},
    [OPTION_VERBOSE] = {"V", 1, 1}, [OPTION_RESULT_SET] = {"X", 4, 7},
    [OPTION_DCD] = {"&C", 1, 2},    [OPTION_DTR] = {"&D", 2, 3},
    [OPTION_FLOW] = {"&K", 3, 6},   [OPTION_DSR] = {"&S", 0, 2},
};

static const uint8_t FACTORY_REGISTERS[] = {0, 0, '+', '\r', '\n', '\b', 2, 50, 2, 6, 14, 95, 50};

/* Modulation, error correction, compression and the like: no network call has them. */
static bool is_harmless(const char *name) {
    if (name[0] == '&') {
        return name[1] != '\0' && strchr("FVW", name[1]) == NULL;
    }
    return name[1] != '\0' || (name[0] != '\0' && strchr("BCFNPTWY+#$*", name[0]) != NULL);
}

static profile_change set_register(modem_profile *profile, const at_command *command) {
    bool one_bit = command->access == AT_SET_BIT;
    if (command->number >= MODEM_REGISTERS || command->bit > 7 ||
        command->value > (one_bit ? 1 : UINT8_MAX)) {
        return PROFILE_OUT_OF_RANGE;
    }
    uint8_t *target = &profile->registers[command->number];
    *target =
        (uint8_t)((one_bit ? *target & ~(1U << command->bit) : 0) | command->value << command->bit);
    return PROFILE_CHANGED;
}

void modem_profile_init(modem_profile *profile) {
    *profile = (modem_profile){0};
    for (size_t i = 0; i < MODEM_OPTIONS; i++) {
        profile->options[i] = OPTIONS[i].factory;
    }
    memcpy(profile->registers, FACTORY_REGISTERS, sizeof FACTORY_REGISTERS);
}

profile_change modem_profile_change(modem_profile *profile, const at_command *command) {
    if (strcmp(command->name, "S") == 0 && command->access >= AT_SET) {
        return set_register(profile, command);
    }
    for (size_t i = 0; i < MODEM_OPTIONS; i++) {
        if (strcmp(command->name, OPTIONS[i].name) != 0) {
            continue;
        }
        if (command->number > OPTIONS[i].max || command->access != AT_PLAIN) {
            return PROFILE_OUT_OF_RANGE;
        }
        profile->options[i] = (uint8_t)command->number;
        return PROFILE_CHANGED;
    }
    return is_harmless(command->name) ? PROFILE_CHANGED : PROFILE_NOT_A_SETTING;
}

const char *modem_profile_apply(modem_profile *profile, const char *text) {
    text += strncasecmp(text, "AT", 2) == 0 ? 2 : 0;
    at_command command;
    for (const char *start = text; at_next_command(&text, &command); start = text) {
        if (modem_profile_change(profile, &command) != PROFILE_CHANGED) {
            return start + strspn(start, " ;");
        }
    }
    return NULL;
}

void modem_profile_format(const modem_profile *profile, char out[MODEM_PROFILE_TEXT_SIZE]) {
    int used = 0;
    for (size_t i = 0; i < MODEM_OPTIONS; i++) {
        used +=
            sprintf(&out[used], "%s%s%u", i > 0 ? " " : "", OPTIONS[i].name, profile->options[i]);
    }
    for (unsigned i = 0; i < MODEM_REGISTERS; i++) {
        if (i != S_RING_COUNT && (i < sizeof FACTORY_REGISTERS || profile->registers[i] != 0)) {
            used += sprintf(&out[used], " S%u=%u", i, profile->registers[i]);
        }
    }
}
