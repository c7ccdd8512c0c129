#include "core/modem/modem_profile.h"

#include <ctype.h>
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

static const modem_extras FACTORY_EXTRAS = {.net = NET_AS_THE_PORT};

/* Modulation, error correction, compression, speed and the like: no network call has them. */
static const char *const HARMLESS_EXTENDED[] = {
    "+A",   "+DR",  "+DS", "+EB",   "+EFCS", "+ER",  "+ES",  "+ESA", "+ETBM",  "+GCI", "+ICF",
    "+IFC", "+IPR", "+MA", "+ILRR", "+MR",   "+MS",  "+PCW", "+PIG", "+PMH",   "+PQC", "+PSS",
    "+VDR", "#BDR", "$SB", "$SU",   "*NC",   "-SDR", "-SSE", "-STE", "-SNIFF",
};

static profile_change change_unknown(const at_command *command) {
    const char *name = command->name;
    if (command->is_extended) {
        for (size_t i = 0; i < COUNT_OF(HARMLESS_EXTENDED); i++) {
            if (strcmp(name, HARMLESS_EXTENDED[i]) == 0) {
                return PROFILE_CHANGED;
            }
        }
        return PROFILE_LACKING;
    }
    if (strcmp(name, "&Z") == 0 || strcmp(name, "+FCLASS") == 0) {
        return name[0] == '+' && command->number == 0 ? PROFILE_CHANGED : PROFILE_LACKING;
    }
    bool is_harmless = name[0] == '&'    ? name[1] != '\0' && strchr("FVW", name[1]) == NULL
                       : name[1] != '\0' ? !isalpha((unsigned char)name[0])
                                         : name[0] != '\0' && strchr("BCFKNPTWY+#$*", name[0]);
    return is_harmless ? PROFILE_CHANGED : PROFILE_NOT_A_SETTING;
}

static profile_change set_extra(modem_extras *extras, const at_command *command) {
    bool is_net = strcmp(command->name, "NET") == 0;
    bool is_type = strcmp(command->name, "+TERM") == 0;
    bool is_number = is_net || strcmp(command->name, "+VCID") == 0;
    if (!is_number && !is_type && strcmp(command->name, "$TTS") != 0) {
        return change_unknown(command);
    }
    if (command->access == AT_QUERY) {
        return PROFILE_CHANGED;
    }
    if (!is_number) {
        const char *fault = (is_type ? terminal_kind_set_type
                                     : terminal_kind_set_size)(&extras->terminal, command->text);
        return fault == NULL ? PROFILE_CHANGED : PROFILE_OUT_OF_RANGE;
    }
    if (command->number > 2) {
        return PROFILE_OUT_OF_RANGE;
    }
    *(is_net ? &extras->net : &extras->caller_id) = (uint8_t)command->number;
    return PROFILE_CHANGED;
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
    *profile = (modem_profile){.extras = FACTORY_EXTRAS};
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
    return set_extra(&profile->extras, command);
}

const char *modem_profile_apply(modem_profile *profile, const char *text) {
    text += strncasecmp(text, "AT", 2) == 0 ? 2 : 0;
    at_command command;
    for (const char *start = text; at_next_command(&text, &command); start = text) {
        profile_change change = modem_profile_change(profile, &command);
        if (change != PROFILE_CHANGED && change != PROFILE_LACKING) {
            return start + strspn(start, " ;");
        }
    }
    return NULL;
}

bool modem_profile_has_extras(const modem_profile *profile) {
    return memcmp(&profile->extras, &FACTORY_EXTRAS, sizeof FACTORY_EXTRAS) != 0;
}

line_protocol modem_profile_protocol(const modem_profile *profile, line_protocol of_the_port) {
    return profile->extras.net == NET_RAW      ? PROTOCOL_RAW
           : profile->extras.net == NET_TELNET ? PROTOCOL_TELNET
                                               : of_the_port;
}

static void format_extras(const modem_extras *extras, char *out) {
    if (extras->net != NET_AS_THE_PORT) {
        out += sprintf(out, " NET%u", extras->net);
    }
    if (extras->caller_id != 0) {
        out += sprintf(out, " +VCID=%u;", extras->caller_id);
    }
    if (extras->terminal.type[0] != '\0') {
        out += sprintf(out, " +TERM=%s;", extras->terminal.type);
    }
    if (extras->terminal.columns != 0) {
        sprintf(out, " $TTS=%ux%u;", extras->terminal.columns, extras->terminal.rows);
    }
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
    format_extras(&profile->extras, &out[used]);
}
