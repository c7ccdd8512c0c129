/* Decides who may call a port: its allow and deny lists, and how often an address has called. */
#ifndef DAEMON_PORTS_GATE_H
#define DAEMON_PORTS_GATE_H

#include "daemon/log.h"
#include "daemon/ports/port.h"

enum {
    GATE_ADDRESSES = 256, /* remembered; a new one takes the place of the one longest unheard */
    GATE_WINDOW_MS = 60000,
};

typedef struct gate {
    const port_context *context;
    unsigned rate_limit;
    log_limit refusals;
    struct gate_visitor {
        ip_address address;
        uint64_t window_start_ms, last_call_ms;
        unsigned calls;
    } visitors[GATE_ADDRESSES];
} gate;

/* `rate_limit` is calls a minute from one address or IPv6 /64, or 0 for any number. */
void gate_init(gate *self, const port_context *context, unsigned rate_limit);

/* If not, the stream has been logged and closed without a word. */
bool gate_admits(gate *self, net_stream *stream);

/* Logs why, sends the text and closes the stream. */
void gate_turn_away(gate *self, net_stream *stream, const char *why, const char *text);

#endif
