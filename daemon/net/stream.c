#include "daemon/net/stream.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdlib.h>

#include "host/memory.h"

enum {
    STALLED_CHECK_MS = 250,
    STOPPING_LINGER_MS = 250,
    RESUME_ROOM = QUEUE_CAPACITY / 2,
    KEEPALIVE_PROBES = 3,
};

static int descriptor(const net_stream *stream) {
    uv_os_fd_t fd = -1;
    uv_fileno((const uv_handle_t *)&stream->tcp, &fd);
    return fd;
}

static bool is_closed(const net_stream *stream) {
    return uv_is_closing((const uv_handle_t *)&stream->tcp);
}

static void changed(net_stream *stream) {
    if (stream->on_change != NULL) {
        stream->on_change(stream);
    }
    stream_touch(stream);
}

static void note_failure(net_stream *stream, int error) {
    stream->peer_gone = true;
    if (stream->error == 0 && error != UV_EOF) {
        stream->error = error;
    }
}

static void on_allocate(uv_handle_t *handle, size_t suggested, uv_buf_t *buffer) {
    net_stream *stream = handle->data;
    uint8_t *space = NULL;
    (void)suggested;
    if (stream->lingering) {
        queue_clear(&stream->input);
    }
    buffer->len = queue_space(&stream->input, &space);
    buffer->base = (char *)space;
}

static void on_stalled(uv_timer_t *timer) {
    net_stream *stream = timer->data;
    if (stream_peer_has_gone(stream)) {
        uv_timer_stop(timer);
        changed(stream);
    }
}

static void stop_reading(net_stream *stream) {
    stream->reading = false;
    uv_read_stop((uv_stream_t *)&stream->tcp);
    if (!stream->peer_gone) {
        uv_timer_start(&stream->timer, on_stalled, STALLED_CHECK_MS, STALLED_CHECK_MS);
    }
}

static void on_read(uv_stream_t *handle, ssize_t count, const uv_buf_t *buffer) {
    net_stream *stream = handle->data;
    (void)buffer;
    if (count == UV_ENOBUFS) {
        stop_reading(stream);
        return;
    }
    if (count < 0) {
        note_failure(stream, (int)count);
        stream->input_ended = true;
        stop_reading(stream);
    } else {
        queue_commit(&stream->input, (size_t)count);
    }
    changed(stream);
}

static void resume_reading(net_stream *stream) {
    if (stream->reading || stream->input_ended || queue_room(&stream->input) < RESUME_ROOM) {
        return;
    }
    if (!stream->lingering) {
        uv_timer_stop(&stream->timer);
    }
    int error = uv_read_start((uv_stream_t *)&stream->tcp, on_allocate, on_read);
    stream->reading = error == 0;
    if (error != 0) {
        note_failure(stream, error);
        stream->input_ended = true;
    }
}

static void fail_output(net_stream *stream, int error) {
    note_failure(stream, error);
    stream->output_failed = true;
}

static void on_written(uv_write_t *request, int status) {
    net_stream *stream = request->handle->data;
    queue_drop(&stream->output, stream->writing);
    stream->writing = 0;
    if (status < 0) {
        fail_output(stream, status);
    }
    changed(stream);
}

static void write_output(net_stream *stream) {
    uv_stream_t *tcp = (uv_stream_t *)&stream->tcp;
    while (stream->output.count > 0 && stream->writing == 0 && !stream->output_failed) {
        const uint8_t *bytes = NULL;
        size_t count = queue_span(&stream->output, &bytes);
        uv_buf_t buffer = uv_buf_init((char *)bytes, (unsigned)count);
        int result = uv_try_write(tcp, &buffer, 1);
        if (result == UV_EAGAIN) {
            result = uv_write(&stream->write, tcp, &buffer, 1, on_written);
            stream->writing = result == 0 ? count : 0;
        }
        if (result < 0) {
            fail_output(stream, result);
        } else {
            queue_drop(&stream->output, (size_t)result);
        }
    }
    if (stream->output_failed) {
        queue_clear(&stream->output);
    }
}

void stream_pump(net_stream *stream) {
    write_output(stream);
    resume_reading(stream);
    if (!stream->lingering || stream->output.count > 0) {
        return;
    }
    if (stream->input_ended) {
        stream_abort(stream);
    } else if (!stream->shut_down) {
        stream->shut_down = true;
        uv_shutdown(&stream->shutdown, (uv_stream_t *)&stream->tcp, NULL);
    }
}

static net_stream *first_touched(const net_streams *streams) {
    net_stream *stream = TAILQ_FIRST(&streams->all);
    while (stream != NULL && !stream->touched) {
        stream = TAILQ_NEXT(stream, link);
    }
    return stream;
}

static void on_before_sleep(uv_prepare_t *prepare) {
    net_streams *streams = prepare->data;
    for (net_stream *stream; (stream = first_touched(streams)) != NULL;) {
        size_t queued = stream->output.count;
        bool was_gone = stream->peer_gone;
        bool had_ended = stream->input_ended;
        stream->touched = false;
        stream_pump(stream);
        if (stream->output.count != queued || stream->peer_gone != was_gone ||
            stream->input_ended != had_ended) {
            changed(stream);
        }
    }
}

void stream_touch(net_stream *stream) {
    stream->touched = true;
}

void streams_start(net_streams *streams, uv_loop_t *loop) {
    *streams = (net_streams){.loop = loop, .before_sleep.data = streams};
    TAILQ_INIT(&streams->all);
    uv_prepare_init(loop, &streams->before_sleep);
    uv_prepare_start(&streams->before_sleep, on_before_sleep);
}

static void on_linger_over(uv_timer_t *timer) {
    stream_abort(timer->data);
}

static void finish_stopping(net_streams *streams) {
    uv_handle_t *prepare = (uv_handle_t *)&streams->before_sleep;
    if (streams->stopping && TAILQ_EMPTY(&streams->all) && !uv_is_closing(prepare)) {
        uv_close(prepare, NULL);
    }
}

void streams_stop(net_streams *streams) {
    net_stream *stream;
    TAILQ_FOREACH(stream, &streams->all, link) {
        uv_timer_start(&stream->timer, on_linger_over, STOPPING_LINGER_MS, 0);
    }
    streams->stopping = true;
    finish_stopping(streams);
}

static net_stream *add_stream(net_streams *streams) {
    net_stream *stream = must_allocate(sizeof *stream);
    stream->streams = streams;
    stream->tcp.data = stream->timer.data = stream;
    stream->open_handles = 2;
    uv_timer_init(streams->loop, &stream->timer);
    TAILQ_INSERT_TAIL(&streams->all, stream, link);
    return stream;
}

net_stream *stream_create(net_streams *streams) {
    net_stream *stream = add_stream(streams);
    uv_tcp_init(streams->loop, &stream->tcp);
    return stream;
}

net_stream *stream_create_local(net_streams *streams) {
    net_stream *stream = add_stream(streams);
    uv_pipe_init(streams->loop, &stream->pipe, 0);
    return stream;
}

/* Probes find a peer that vanished while idle; the user timeout, one that did with data unsent. */
static void set_keepalive(net_stream *stream, unsigned seconds) {
    int interval = seconds >= 2 * KEEPALIVE_PROBES ? (int)seconds / (2 * KEEPALIVE_PROBES) : 1;
    int probes = KEEPALIVE_PROBES;
    unsigned limit_ms = seconds * 1000;
    uv_tcp_keepalive(&stream->tcp, 1, (seconds + 1) / 2);
    setsockopt(descriptor(stream), IPPROTO_TCP, TCP_KEEPINTVL, &interval, sizeof interval);
    setsockopt(descriptor(stream), IPPROTO_TCP, TCP_KEEPCNT, &probes, sizeof probes);
    setsockopt(descriptor(stream), IPPROTO_TCP, TCP_USER_TIMEOUT, &limit_ms, sizeof limit_ms);
}

void stream_begin(net_stream *stream, unsigned keepalive) {
    struct sockaddr_storage peer = {0};
    int size = sizeof peer;
    uv_tcp_getpeername(&stream->tcp, (struct sockaddr *)&peer, &size);
    stream->peer = ip_from_socket((struct sockaddr *)&peer);
    ip_format(&stream->peer, stream->peer_text);
    uv_tcp_nodelay(&stream->tcp, 1);

    /* A telnet Synch marks a byte as urgent, and the kernel would take it out of the stream. */
    setsockopt(descriptor(stream), SOL_SOCKET, SO_OOBINLINE, &(int){1}, sizeof(int));
    if (keepalive > 0) {
        set_keepalive(stream, keepalive);
    }
    stream_touch(stream);
}

bool stream_peer_has_gone(net_stream *stream) {
    struct pollfd watch = {.fd = descriptor(stream), .events = POLLRDHUP};
    if (!stream->peer_gone && poll(&watch, 1, 0) > 0) {
        stream->peer_gone = true;
    }
    return stream->peer_gone;
}

static void on_closed(uv_handle_t *handle) {
    net_stream *stream = handle->data;
    if (--stream->open_handles == 0) {
        free(stream);
    }
}

void stream_abort(net_stream *stream) {
    if (is_closed(stream)) {
        return;
    }
    stream->on_change = NULL;
    stream->streams->lingering -= stream->lingering;
    TAILQ_REMOVE(&stream->streams->all, stream, link);
    uv_close((uv_handle_t *)&stream->tcp, on_closed);
    uv_close((uv_handle_t *)&stream->timer, on_closed);
    finish_stopping(stream->streams);
}

/* One that has nothing left to send loses least by going early. */
static void end_one_lingerer(net_streams *streams) {
    net_stream *choice = NULL;
    net_stream *stream;
    TAILQ_FOREACH(stream, &streams->all, link) {
        if (stream->lingering && (choice == NULL || (stream->shut_down && !choice->shut_down))) {
            choice = stream;
        }
    }
    if (choice != NULL) {
        stream_abort(choice);
    }
}

void stream_cut(net_stream *stream) {
    shutdown(descriptor(stream), SHUT_RDWR);
}

void stream_end_with_reset(net_stream *stream, bool on) {
    setsockopt(descriptor(stream), SOL_SOCKET, SO_LINGER, &(struct linger){.l_onoff = on},
               sizeof(struct linger));
}

void stream_close(net_stream *stream) {
    if (stream->streams->lingering == STREAM_LINGERING_MAX) {
        end_one_lingerer(stream->streams);
    }
    stream->on_change = NULL;
    stream->lingering = true;
    stream->streams->lingering++;
    queue_clear(&stream->input);
    uv_timer_start(&stream->timer, on_linger_over, STREAM_LINGER_MS, 0);
    stream_pump(stream);
}
