/*
 * A network connection as a serial line. DCD is on until the peer has gone and the Atari has read
 * its last byte, or has read nothing for CALL_UNREAD_SECONDS since.
 */
#ifndef DAEMON_PORTS_CALL_H
#define DAEMON_PORTS_CALL_H

#include "core/line/telnet.h"
#include "daemon/ports/port.h"

enum {
    CALL_UNREAD_SECONDS = 2, /* of XL time */
    CALL_DETECT_PROTOCOL_MS = 3000,
};

typedef struct call {
    serial_line line;
    const port_context *context;
    net_stream *stream;
    telnet codec;
    uv_timer_t timer;
    uint64_t started_ms;
    uint64_t bytes_in, bytes_out;
    unsigned last_told; /* what the XL knew when the doorbell last rang */

    bool carrier;
    bool end_seen;
    cycle_t now, last_read_at, end_seen_at;
} call;

/* Takes the stream over. */
call *call_open(const port_context *context, net_stream *stream, line_protocol protocol,
                bool answering);

/* Logs the call's one line and frees it. If the peer went first, that is the reason given. */
void call_close(call *self, const char *reason);

bool call_peer_has_gone(call *self);

/* Whether the carrier is off and nothing is left to read. */
bool call_is_spent(const call *self);

/* Sends a line of text, and closes the stream. */
void call_turn_away(net_stream *stream, const char *text);

#endif
