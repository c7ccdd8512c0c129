/* One call that the modem dials: from the number to a connection, by TCP or through SSH. */
#ifndef DAEMON_MODEM_OUTGOING_H
#define DAEMON_MODEM_OUTGOING_H

#include "core/modem/modem.h"
#include "daemon/net/dialer.h"
#include "daemon/ports/port.h"
#include "daemon/ssh/client.h"

typedef struct outgoing_call {
    const port_context *context;

    /* Called once, perhaps at once. Only DIAL_CONNECTED has a stream, which is the owner's. */
    void (*on_done)(struct outgoing_call *self, dial_progress outcome, net_stream *stream);

    dial_target target;
    const char *explanation; /* of a failure, for the Atari's user; or NULL */
    log_limit complaints;
    net_dialer *dialer;
    ssh_client *ssh;
    char *ssh_folder;
} outgoing_call;

/* Set `target` first. */
void outgoing_start(outgoing_call *self);

/* Gives up waiting for the host, as S7 does. */
void outgoing_time_out(outgoing_call *self);

/* Ends the attempt, or what carries the call. */
void outgoing_end(outgoing_call *self);

#endif
