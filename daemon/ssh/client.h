/*
 * A call through the system's OpenSSH client. It runs as a child on a pty, whose other side is the
 * call's stream, so its password prompt reaches the Atari as the host's text does.
 */
#ifndef DAEMON_SSH_CLIENT_H
#define DAEMON_SSH_CLIENT_H

#include "core/modem/dial_string.h"
#include "daemon/net/stream.h"
#include "host/log.h"

enum {
    SSH_LINE_MAX = 300, /* of ssh's own messages; the rest of a line is dropped */
    SSH_KEY_CHANGED = UV_EACCES,
    SSH_FAILED = UV_EPROTO,
};

typedef struct ssh_client ssh_client;

typedef struct ssh_setup {
    const char *name; /* the port's, for the log */
    const dial_target *target;
    const char *folder;
    unsigned keepalive;
    log_limit *notices;

    /*
     * Called once, from the loop: with a stream to own, as soon as there is a prompt or a session;
     * or with an error and the cause in words.
     */
    void (*on_done)(void *owner, net_stream *stream, int error, const char *cause);
    void *owner;
} ssh_setup;

ssh_client *ssh_client_start(net_streams *streams, const ssh_setup *setup);

/* Call it once in every case, and no later than giving the stream up. Takes NULL too. */
void ssh_client_end(ssh_client *self);

#endif
