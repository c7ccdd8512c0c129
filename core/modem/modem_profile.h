/* The modem's settings: what &V shows and &W saves. Their text form is the commands that set them.
 */
#ifndef CORE_MODEM_MODEM_PROFILE_H
#define CORE_MODEM_MODEM_PROFILE_H

#include "core/line/telnet.h"
#include "core/modem/at_command.h"

typedef enum modem_option {
    OPTION_ECHO,
    OPTION_LOUDNESS,
    OPTION_SPEAKER,
    OPTION_QUIET,
    OPTION_VERBOSE,
    OPTION_RESULT_SET,
    OPTION_DCD,
    OPTION_DTR,
    OPTION_FLOW,
    OPTION_DSR,
    MODEM_OPTIONS,
} modem_option;

enum {
    S_ANSWER_RING = 0,
    S_RING_COUNT = 1,
    S_ESCAPE = 2,
    S_CR = 3,
    S_LF = 4,
    S_BACKSPACE = 5,
    S_CARRIER_WAIT = 7, /* seconds */
    S_GUARD_TIME = 12,  /* fiftieths of a second */
    S_INACTIVITY = 30,  /* tens of seconds */
    MODEM_REGISTERS = 256,
    MODEM_PROFILE_TEXT_SIZE = 160 + MODEM_REGISTERS * sizeof " S255=255",
};

/* NET's values. */
enum {
    NET_RAW,
    NET_TELNET,
    NET_AS_THE_PORT,
};

/* The settings that no Hayes modem had. */
typedef struct modem_extras {
    uint8_t net;
    uint8_t caller_id;
    terminal_kind terminal;
} modem_extras;

typedef struct modem_profile {
    uint8_t options[MODEM_OPTIONS];
    uint8_t registers[MODEM_REGISTERS];
    modem_extras extras;
} modem_profile;

typedef enum profile_change {
    PROFILE_CHANGED, /* or it was another maker's command, which does nothing here */
    PROFILE_OUT_OF_RANGE,
    PROFILE_NOT_A_SETTING,
    PROFILE_LACKING, /* another maker's, which would have to do something */
} profile_change;

void modem_profile_init(modem_profile *profile); /* as from the factory */
profile_change modem_profile_change(modem_profile *profile, const at_command *command);

/*
 * Takes settings only, with or without "AT". Returns NULL, or the text from the first bad one. It
 * passes over those that this modem lacks, which stand in configurations written for others.
 */
const char *modem_profile_apply(modem_profile *profile, const char *text);

bool modem_profile_has_extras(const modem_profile *profile); /* that are not the factory's */
line_protocol modem_profile_protocol(const modem_profile *profile, line_protocol of_the_port);

/* Every option, S0 to S12, and whatever else is not as from the factory; between spaces. */
void modem_profile_format(const modem_profile *profile, char out[MODEM_PROFILE_TEXT_SIZE]);

#endif
