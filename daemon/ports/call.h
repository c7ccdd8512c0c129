/*
 * A network connection as a serial line. DCD is on until the peer has gone and the Atari has read
 * its last byte, or has read nothing for CALL_UNREAD_SECONDS since. What a caller left behind is
 * dropped after CALL_LEFT_BEHIND_SECONDS, if the Atari is answering it or the line is wanted.
 */
#ifndef DAEMON_PORTS_CALL_H
#define DAEMON_PORTS_CALL_H

#include "core/line/com_port.h"
#include "core/text/terminal.h"
#include "daemon/calls/transcript.h"
#include "daemon/ports/port.h"

enum {
    CALL_UNREAD_SECONDS = 2, /* of XL time */
    CALL_LEFT_BEHIND_SECONDS = 8,
    CALL_DETECT_PROTOCOL_MS = 3000,
};

typedef struct call {
    serial_line line;
    const port_context *context;
    net_stream *stream;
    telnet codec;
    com_port remote;          /* with RFC 2217 */
    terminal_encoder encoder; /* with a character set */
    terminal_decoder decoder;
    int next; /* the character that the Atari gets next, or TERMINAL_NOTHING */
    const char *cut_reason;

    /* If set, is called from the loop when data has come or the peer has gone. */
    void (*watcher)(struct call *self);
    void *owner;
    const bool *line_is_wanted;     /* may be NULL: another caller waits */
    uint64_t key_bytes, key_due_ms; /* at the key prompt */

    uv_timer_t timer;
    uint64_t started_ms, heard_ms;
    size_t undecoded; /* of the stream's input, when it was last looked at */
    uint64_t bytes_in, bytes_out;
    unsigned last_told; /* what the XL was last told of */

    call_record record; /* call_notes.h keeps these two */
    transcript *transcript;

    bool carrier;
    bool end_seen;
    cycle_t now, last_read_at, end_seen_at;
} call;

/* Both take the stream over. What `terminal` leaves unset is the port's. */
call *call_open_incoming(const port_context *context, net_stream *stream, line_protocol protocol);
call *call_open_outgoing(const port_context *context, net_stream *stream, line_protocol protocol,
                         const terminal_kind *terminal);

/* Logs the call's one line and frees it. If the peer went first, that is the reason given. */
void call_close(call *self, const char *reason);

bool call_peer_has_gone(call *self);

/* Whether the carrier is off and nothing is left to read. */
bool call_is_spent(const call *self);

/* Drops the carrier from our side. The reason must outlive the call. */
void call_cut(call *self, const char *reason);

/* Whether the far side is a serial port, which DTR goes to instead of hanging up. */
bool call_is_com_port(const call *self);

/* Bytes that have come from the peer, read or not. */
uint64_t call_bytes_heard(const call *self);
void call_discard_input(call *self);

/* Sends a line of our own text, which reads well on ASCII and ATASCII terminals. */
void call_say(call *self, const char *text);

/* The same for a connection that does not become a call, which is then closed. */
void call_turn_away(const port_context *context, net_stream *stream, const char *text);

#endif
