/*
 * A TCP connection as two bounded queues. The socket is read only while `input` has room, and
 * `output` empties only as the peer takes it, which is the back-pressure in both directions.
 */
#ifndef DAEMON_NET_STREAM_H
#define DAEMON_NET_STREAM_H

#include <sys/queue.h>
#include <uv.h>

#include "core/base/queue.h"
#include "host/address.h"

enum {
    STREAM_LINGER_MS = 10000,
    STREAM_LINGERING_MAX = 32,
};

typedef struct net_stream net_stream;

/* All the streams of a loop. */
typedef struct net_streams {
    uv_loop_t *loop;
    uv_prepare_t before_sleep;
    TAILQ_HEAD(, net_stream) all;
    size_t lingering;
    bool stopping;
} net_streams;

struct net_stream {
    byte_queue input, output;
    ip_address peer;
    char peer_text[IP_TEXT_SIZE];
    bool came_by_door; /* so it has no telnet and no character set, whatever its port has */
    bool peer_gone;    /* it has closed or failed, though its last bytes may be yet to read */
    bool input_ended;  /* all that it sent has reached `input` */
    int error;         /* libuv's, or 0 after an orderly close */

    /* Called from the loop when `input` has grown, `output` has shrunk, or the peer has gone. */
    void (*on_change)(net_stream *stream);
    void *owner;

    net_streams *streams;
    TAILQ_ENTRY(net_stream) link;
    union {
        uv_tcp_t tcp;
        uv_pipe_t pipe;
    };
    uv_timer_t timer;
    uv_write_t write;
    uv_shutdown_t shutdown;
    size_t writing;
    unsigned open_handles;
    bool reading, output_failed, touched, lingering, shut_down;
};

void streams_start(net_streams *streams, uv_loop_t *loop);
void streams_stop(net_streams *streams); /* cuts lingering short; call after the owners closed */

/* A stream whose `tcp` is ready for uv_accept or uv_tcp_connect. */
net_stream *stream_create(net_streams *streams);

/* The same for what is not TCP: `pipe` is ready for uv_accept or uv_pipe_open. Touch it then. */
net_stream *stream_create_local(net_streams *streams);

/* Starts a connected stream. A peer that is silent to probes for `keepalive` seconds has gone. */
void stream_begin(net_stream *stream, unsigned keepalive);

/* The owner changed a queue: moves bytes now, or before the loop next sleeps. */
void stream_pump(net_stream *stream);
void stream_touch(net_stream *stream);

/* Ends the connection now. To its owner, the peer has closed. */
void stream_cut(net_stream *stream);

/* Whether the socket's last act is a reset, even when the daemon is killed. */
void stream_end_with_reset(net_stream *stream, bool on);

/* Asks the kernel, rather than waiting for the loop to notice. */
bool stream_peer_has_gone(net_stream *stream);

/*
 * Both give the stream up. Closing first sends what is queued and waits for the peer's own close,
 * for up to STREAM_LINGER_MS, so that the last words are not lost to a reset.
 */
void stream_close(net_stream *stream);
void stream_abort(net_stream *stream);

#endif
