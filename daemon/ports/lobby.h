/* Where a modem's callers are until it answers: at the key prompt, or, one at a time, ringing. */
#ifndef DAEMON_PORTS_LOBBY_H
#define DAEMON_PORTS_LOBBY_H

#include "daemon/net/listener.h"
#include "daemon/ports/call.h"
#include "daemon/ports/gate.h"

enum {
    LOBBY_PROMPTED_MAX = 8, /* one more ends the oldest */
    LOBBY_KEY_TIMEOUT_MS = 30000,
};

typedef struct lobby {
    const port_context *context;
    bool (*line_is_busy)(struct lobby *self);
    bool *caller_waits; /* kept true while there is a `waiting` */
    net_listener *listener;
    gate gate;
    call *prompted[LOBBY_PROMPTED_MAX];
    size_t prompted_count;
    call *waiting;
    uint64_t waiting_since_ms;
    uv_timer_t timer;
} lobby;

/* Returns false, having logged why. Close the lobby either way. */
bool lobby_open(lobby *self, const port_context *context, bool (*line_is_busy)(lobby *self),
                bool *caller_waits);

/* The owner may free the lobby once `timer` has closed. */
void lobby_close(lobby *self, uv_close_cb on_closed);

call *lobby_take_waiting(lobby *self);

/* Tells the waiting caller, if there is one, the text, and hangs up. */
void lobby_dismiss_waiting(lobby *self, const char *why, const char *text);

#endif
