/* Where a modem's callers are until it answers: at the key prompt, or, one at a time, ringing. */
#ifndef DAEMON_PORTS_WAITING_CALLERS_H
#define DAEMON_PORTS_WAITING_CALLERS_H

#include "core/modem/modem.h"
#include "daemon/net/listener.h"
#include "daemon/ports/call.h"
#include "daemon/ports/caller_filter.h"

enum {
    WAITING_CALLERS_PROMPTED_MAX = 8, /* one more ends the oldest */
    WAITING_CALLERS_KEY_TIMEOUT_MS = 30000,

    /* A person's key is this few bytes, and then a pause. Programs open with more. */
    WAITING_CALLERS_KEY_BYTES = 3,
    WAITING_CALLERS_KEY_PAUSE_MS = 100,
};

#define WAITING_CALLERS_BUSY "the line is busy"

struct waiting_callers;

typedef struct waiting_callers_ops {
    /* Both give NULL if nothing is in the way. */
    const char *(*why_busy)(struct waiting_callers *self);
    const char *(*why_unanswered)(struct waiting_callers *self);

    line_protocol (*protocol)(struct waiting_callers *self);
} waiting_callers_ops;

typedef struct waiting_callers {
    const port_context *context;
    const waiting_callers_ops *ops;
    modem_exchange *exchange; /* which is told of `waiting` */
    net_listener *listener;
    caller_filter caller_filter;
    log_limit explanations;
    call *prompted[WAITING_CALLERS_PROMPTED_MAX];
    size_t prompted_count;
    call *waiting;
    uint64_t waiting_since_ms;
    uv_timer_t timer;
} waiting_callers;

/* Returns false, having logged why. Close it either way. */
bool waiting_callers_open(waiting_callers *self, const port_context *context,
                          const waiting_callers_ops *ops, modem_exchange *exchange);

/* The owner may free it once `timer` has closed. */
void waiting_callers_close(waiting_callers *self, uv_close_cb on_closed);

void waiting_callers_add(waiting_callers *self, net_stream *stream); /* which it takes over */
call *waiting_callers_take_waiting(waiting_callers *self);

/* Tells the waiting caller, if there is one, the text, and hangs up. */
void waiting_callers_dismiss_waiting(waiting_callers *self, const char *why, const char *text);

#endif
