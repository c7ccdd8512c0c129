/* The modem's settings: what &V shows and &W saves. Their text form is the commands that set them.
 */
#ifndef CORE_MODEM_MODEM_PROFILE_H
#define CORE_MODEM_MODEM_PROFILE_H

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
    MODEM_PROFILE_TEXT_SIZE = 64 + MODEM_REGISTERS * sizeof " S255=255",
};

typedef struct modem_profile {
    uint8_t options[MODEM_OPTIONS];
    uint8_t registers[MODEM_REGISTERS];
} modem_profile;

typedef enum profile_change {
    PROFILE_CHANGED, /* or it was another maker's command, which does nothing here */
    PROFILE_OUT_OF_RANGE,
    PROFILE_NOT_A_SETTING,
} profile_change;

void modem_profile_init(modem_profile *profile); /* as from the factory */
profile_change modem_profile_change(modem_profile *profile, const at_command *command);

/* Takes settings only, with or without "AT". Returns NULL, or the text from the first bad one. */
const char *modem_profile_apply(modem_profile *profile, const char *text);

/* Every option, S0 to S12, and the other registers that are not 0; between spaces. */
void modem_profile_format(const modem_profile *profile, char out[MODEM_PROFILE_TEXT_SIZE]);

#endif
