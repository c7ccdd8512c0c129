/* Connections from a proxy, until their PROXY header has named the real caller. */
#ifndef DAEMON_NET_PROXIED_H
#define DAEMON_NET_PROXIED_H

#include "daemon/net/pending_streams.h"
#include "host/log.h"

enum {
    PROXIED_MAX = PENDING_STREAMS_MAX, /* one more ends the oldest */
    PROXY_HEADER_TIMEOUT_MS = 5000,
};

typedef struct proxied {
    const char *name;
    void (*on_connection)(void *owner, net_stream *stream);
    void *owner;
    pending_streams waiting;
    uv_timer_t timer;
    log_limit complaints;
} proxied;

proxied *proxied_open(uv_loop_t *loop, const char *name,
                      void (*on_connection)(void *, net_stream *), void *owner);
void proxied_add(proxied *self, net_stream *stream);
void proxied_close(proxied *self); /* takes NULL too */

#endif
