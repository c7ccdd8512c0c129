/* A listening TCP socket that hands over each connection as a stream. */
#ifndef DAEMON_NET_LISTENER_H
#define DAEMON_NET_LISTENER_H

#include "daemon/net/stream.h"

typedef struct net_listener net_listener;

typedef struct listener_setup {
    const char *name; /* the configuration section, for the log */
    const endpoint *address;
    unsigned keepalive;
    void (*on_connection)(void *owner, net_stream *stream); /* which then owns the stream */
    void *owner;
    const network_list *proxies; /* may be NULL */
} listener_setup;

/* Returns NULL, having logged why. */
net_listener *listener_open(net_streams *streams, const listener_setup *setup);
const ip_address *listener_address(const net_listener *listener);
void listener_close(net_listener *listener); /* takes NULL too */

#endif
