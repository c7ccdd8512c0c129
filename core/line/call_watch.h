/*
 * Counts the calls in a row that the Atari has left unanswered.
 *
 * A modem with S0 set picks up for a dead board too. So a call is answered only when the Atari
 * sends the caller something. A caller who gives up early does not count, or port scanners would.
 */
#ifndef CORE_LINE_CALL_WATCH_H
#define CORE_LINE_CALL_WATCH_H

#include "core/base/base.h"

typedef struct line_activity {
    bool rings, has_carrier;
    uint64_t bytes_sent; /* by the Atari, ever */
} line_activity;

typedef struct call_watch {
    unsigned unanswered;
    bool has_answered; /* some call, since this was last cleared */

    line_activity last;
    bool has_looked;
    bool caller_waits, is_connected, is_counted;
    double ring_started_at, rang_at, counts_at;
} call_watch;

/* Call once a frame. Times are in seconds. */
void call_watch_look(call_watch *self, line_activity line, double now, double patience);

#endif
