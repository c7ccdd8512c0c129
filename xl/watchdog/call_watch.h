/*
 * Counts the calls in a row that the Atari has left unanswered.
 *
 * A modem with S0 set picks up for a dead board too. So a call is answered only when the Atari
 * sends the caller something. A caller who gives up early does not count, or port scanners would.
 */
#ifndef XL_WATCHDOG_CALL_WATCH_H
#define XL_WATCHDOG_CALL_WATCH_H

#include "xl/bus/cards.h"

typedef struct call_watch {
    unsigned unanswered;
    bool has_answered; /* some call, since this was last cleared */

    r1_state last;
    bool has_looked;
    bool caller_waits, is_connected;
    double rang_at, counts_at;
} call_watch;

/* Call once a frame. Times are in seconds. */
void call_watch_look(call_watch *self, r1_state line, double now, double patience);

#endif
