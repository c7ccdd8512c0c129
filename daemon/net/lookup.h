/*
 * A host name's addresses. Each lookup has a thread that nothing waits for: libuv's own would hold
 * up a stop for as long as a dead name server takes.
 */
#ifndef DAEMON_NET_LOOKUP_H
#define DAEMON_NET_LOOKUP_H

#include <uv.h>

#include "core/text/endpoint.h"

enum {
    LOOKUPS_MAX = 16
}; /* at once, with those given up; one more fails */

typedef struct net_lookup net_lookup;

/* `error` is 0 or libuv's. The owner frees `addresses`, and the lookup is gone. */
typedef void (*lookup_callback)(void *owner, int error, struct addrinfo *addresses);

/* Calls back later, from the loop, unless it is cancelled first. */
net_lookup *lookup_start(uv_loop_t *loop, const endpoint *address, lookup_callback on_done,
                         void *owner);
void lookup_cancel(net_lookup *self);

#endif
