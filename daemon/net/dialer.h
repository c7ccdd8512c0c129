/* One attempt to reach a host: looks its name up off the loop, and tries each address in turn. */
#ifndef DAEMON_NET_DIALER_H
#define DAEMON_NET_DIALER_H

#include "daemon/net/stream.h"

enum {
    DIAL_ADDRESS_TIMEOUT_MS = 10000, /* for the last address; those before it get a third */
    DIAL_FORBIDDEN = UV_EPERM,
};

typedef struct net_dialer net_dialer;

typedef struct dial_setup {
    const endpoint *address;
    unsigned keepalive;
    uint16_t bus_port; /* of our own bus, which is never a target, under any name */

    /* Called once, from the loop, with a stream to own or libuv's error. The dialer is gone. */
    void (*on_done)(void *owner, net_stream *stream, int error);
    void *owner;
} dial_setup;

net_dialer *dialer_start(net_streams *streams, const dial_setup *setup);
void dialer_cancel(net_dialer *dialer); /* takes NULL too */
const char *dialer_strerror(int error);

#endif
