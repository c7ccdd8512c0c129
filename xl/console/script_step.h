/*
 * Reads a script of keys: text to type, with anything else in braces, which no Atari key has.
 *
 *     {wait READY}RUN "D:BBS"{return}{wait Date?}{date}{return}{pause 2}{start}
 */
#ifndef XL_CONSOLE_SCRIPT_STEP_H
#define XL_CONSOLE_SCRIPT_STEP_H

#include "core/base/calendar.h"
#include "xl/console/key_names.h"

enum {
    SCRIPT_MAX = 8192,
    STEP_TEXT_MAX = 120, /* longer text to type makes several steps */
    STEP_PAUSE_MAX = 3600,
    STEP_ERROR_SIZE = 400,
};

typedef enum step_kind {
    STEP_END,
    STEP_BAD,
    STEP_TYPE,
    STEP_PRESS,
    STEP_WAIT,
    STEP_PAUSE,
} step_kind;

typedef struct script_step {
    step_kind kind;
    named_key key;  /* to press */
    double seconds; /* to pause */
    size_t length;
    uint8_t text[STEP_TEXT_MAX]; /* to type or wait for, in ATASCII */
    char error[STEP_ERROR_SIZE];
} script_step;

/* Returns the rest of the script. A date or a time is read from `clock` now. */
const char *script_step_read(script_step *step, const char *script, wall_clock clock);

/* Reads all the steps. On false, `step` is the bad one. */
bool script_is_sound(const char *script, script_step *step);

#endif
