/* Decides who may call a port: its allow and deny lists, and how often an address has called. */
#ifndef DAEMON_PORTS_CALLER_FILTER_H
#define DAEMON_PORTS_CALLER_FILTER_H

#include "daemon/ports/port.h"
#include "host/log.h"

enum {
    CALLER_FILTER_ADDRESSES =
        256, /* remembered; a new one takes the place of the one longest unheard */
    CALLER_FILTER_WINDOW_MS = 60000,
};

typedef struct caller_filter {
    const port_context *context;
    unsigned rate_limit;
    log_limit refusals;
    struct caller_filter_visitor {
        ip_address address;
        uint64_t window_start_ms, last_call_ms;
        unsigned calls;
    } visitors[CALLER_FILTER_ADDRESSES];
} caller_filter;

/* `rate_limit` is calls a minute from one address or IPv6 /64, or 0 for any number. */
void caller_filter_init(caller_filter *self, const port_context *context, unsigned rate_limit);

/* If not, the stream has been logged and closed without a word. */
bool caller_filter_admits(caller_filter *self, net_stream *stream);

/* Logs why, sends the text and closes the stream. */
void caller_filter_turn_away(caller_filter *self, net_stream *stream, const char *why,
                             const char *text);

#endif
