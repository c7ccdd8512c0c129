/*
 * Keeps callers' text from commanding the modem. docs/reference/modem.md says what that promises.
 *
 * A board sends such text whenever it echoes or lists, and may go on long after the call has ended.
 * Nothing in the text tells it from the board's own commands, and it can make the board do anything
 * that a caller can. So from the first answered call until the Atari is reset, no command line has
 * a lasting effect. The modem answers each as if it had, so that the board's own set-up goes
 * through.
 */
#ifndef CORE_MODEM_MODEM_GUARD_H
#define CORE_MODEM_MODEM_GUARD_H

#include "core/modem/modem_profile.h"

enum {
    GUARD_OWN_LINES = 16,     /* the last so many are remembered */
    GUARD_LINES_IN_A_ROW = 16 /* beyond this with no pause, lines get no echo and no result */
};

/* A line from before any call, which is the board's own, and how its result was given. */
typedef struct guard_line {
    uint64_t digest;
    uint8_t quiet, verbose;
} guard_line;

typedef struct modem_guard {
    bool is_on;
    guard_line own[GUARD_OWN_LINES];
    size_t own_count;

    bool is_in_text; /* the line began with something other than AT */
    unsigned lines_in_a_row;
    cycle_t last_byte_at;
    cycle_t busy_until; /* the Atari is still sending, as it would to a caller */
} modem_guard;

void guard_learn(modem_guard *self, const char *line, const modem_profile *after);

/* Whether the line is the board's own. If so, sets `profile` to give its result as at first. */
bool guard_recall(const modem_guard *self, const char *line, modem_profile *profile);

#endif
