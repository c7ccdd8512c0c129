/*
 * A port's second way in: a Unix socket for spcweb. A connection starts with a PROXY header that
 * names the visitor, and after that holds the line's bytes as they are.
 */
#ifndef DAEMON_NET_DOOR_H
#define DAEMON_NET_DOOR_H

#include "daemon/net/proxied.h"

/* All zeros is one that is shut. */
typedef struct net_door {
    char *path;
    uv_pipe_t listener;
    net_streams *streams;
    proxied *proxied;
} net_door;

typedef struct door_setup {
    const char *control_socket; /* the door is beside it, with "." and the name added */
    const char *name;
    const char *group; /* that may use it; empty for the daemon's own */
    void (*on_connection)(void *owner, net_stream *stream); /* which then owns the stream */
    void *owner;
} door_setup;

/* A door that cannot be had is a warning: the port works without. */
void door_open(net_door *self, net_streams *streams, const door_setup *setup);
void door_close(net_door *self);

#endif
