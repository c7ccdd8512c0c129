/* Where a modem's callers are until it answers: at the key prompt, or, one at a time, ringing. */
#ifndef DAEMON_PORTS_LOBBY_H
#define DAEMON_PORTS_LOBBY_H

#include "daemon/net/listener.h"
#include "daemon/ports/call.h"
#include "daemon/ports/gate.h"

enum {
    LOBBY_PROMPTED_MAX = 8, /* one more ends the oldest */
    LOBBY_KEY_TIMEOUT_MS = 30000,

    /* A person's key is this few bytes, and then a pause. Programs open with more. */
    LOBBY_KEY_BYTES = 3,
    LOBBY_KEY_PAUSE_MS = 100,
};

#define LOBBY_BUSY "the line is busy"

struct lobby;

/* Both give NULL if nothing is in the way. */
typedef struct lobby_ops {
    const char *(*why_busy)(struct lobby *self);
    const char *(*why_unanswered)(struct lobby *self);
} lobby_ops;

typedef struct lobby {
    const port_context *context;
    const lobby_ops *ops;
    bool *caller_waits; /* kept true while there is a `waiting` */
    net_listener *listener;
    gate gate;
    log_limit explanations;
    call *prompted[LOBBY_PROMPTED_MAX];
    size_t prompted_count;
    call *waiting;
    uint64_t waiting_since_ms;
    uv_timer_t timer;
} lobby;

/* Returns false, having logged why. Close the lobby either way. */
bool lobby_open(lobby *self, const port_context *context, const lobby_ops *ops, bool *caller_waits);

/* The owner may free the lobby once `timer` has closed. */
void lobby_close(lobby *self, uv_close_cb on_closed);

call *lobby_take_waiting(lobby *self);

/* Tells the waiting caller, if there is one, the text, and hangs up. */
void lobby_dismiss_waiting(lobby *self, const char *why, const char *text);

#endif
