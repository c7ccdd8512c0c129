#include "daemon/ports/call.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/log.h"
#include "daemon/memory.h"

enum {
    /* DCD outlasts the last byte by a tenth of a second, so a program that checks it first reads
     * on. */
    TAIL_PER_SECOND = 10,
};

static call *call_of(const serial_line *line) {
    return OWNER_OF(line, call, line);
}

static bool has_failed(const call *self) {
    return self->codec.state == TELNET_FAILED;
}

static bool has_ended(const call *self) {
    return self->stream->peer_gone || has_failed(self);
}

static bool all_is_read(const call *self) {
    return self->codec.data.count == 0 &&
           (has_failed(self) || (self->stream->input_ended && self->stream->input.count == 0));
}

static bool can_receive(const serial_line *line) {
    return call_of(line)->codec.data.count > 0;
}

static bool can_send(const serial_line *line) {
    return telnet_can_send(&call_of(line)->codec);
}

static unsigned visible_state(const call *self) {
    return (unsigned)(can_receive(&self->line) | can_send(&self->line) << 1 | has_ended(self) << 2 |
                      all_is_read(self) << 3);
}

static unsigned receive(serial_line *line) {
    call *self = call_of(line);
    uint8_t byte = queue_pop(&self->codec.data);
    self->bytes_in++;
    self->last_read_at = self->now;
    telnet_decode(&self->codec);
    stream_touch(self->stream);
    self->last_told = visible_state(self);
    return byte;
}

static void send_byte(serial_line *line, uint8_t byte) {
    call *self = call_of(line);
    self->bytes_out++;
    telnet_send(&self->codec, byte);
    stream_touch(self->stream);
    self->last_told = visible_state(self);
}

static unsigned signals(const serial_line *line) {
    return LINE_DSR | (call_of(line)->carrier ? LINE_DCD : 0);
}

static void configure(serial_line *line, const line_settings *settings) {
    (void)line;
    (void)settings;
}

static cycle_t next_event(const serial_line *line) {
    const call *self = call_of(line);
    cycle_t second = self->context->clock_hz;
    if (!self->carrier || !self->end_seen) {
        return CYCLE_NEVER;
    }
    if (all_is_read(self)) {
        return self->bytes_in > 0 ? self->last_read_at + second / TAIL_PER_SECOND : self->now;
    }
    return cycle_max(self->last_read_at, self->end_seen_at) + CALL_UNREAD_SECONDS * second;
}

static void advance(serial_line *line, cycle_t now) {
    call *self = call_of(line);
    self->now = now;
    if (!self->end_seen && has_ended(self)) {
        self->end_seen = true;
        self->end_seen_at = now;
    }
    if (now >= next_event(line)) {
        self->carrier = false;
    }
}

static void on_stream_change(net_stream *stream) {
    call *self = stream->owner;
    if (stream->input_ended) {
        telnet_decode(&self->codec);
        telnet_stop_waiting(&self->codec);
    }
    telnet_decode(&self->codec);
    unsigned state = visible_state(self);
    if (state != self->last_told) {
        self->last_told = state;
        self->context->bell->ring(self->context->bell);
    }
}

static void on_protocol_overdue(uv_timer_t *timer) {
    call *self = timer->data;
    telnet_stop_waiting(&self->codec);
    on_stream_change(self->stream);
    stream_touch(self->stream);
}

call *call_open(const port_context *context, net_stream *stream, line_protocol protocol,
                bool answering) {
    static const serial_line_ops OPS = {
        can_receive, receive, can_send, send_byte, signals, configure, advance, next_event,
    };
    call *self = must_allocate(sizeof *self);
    self->line.ops = &OPS;
    self->context = context;
    self->stream = stream;
    self->carrier = true;
    self->started_ms = uv_now(context->streams->loop);
    telnet_start(&self->codec, &(telnet_setup){protocol, answering, context->config->terminal,
                                               &stream->input, &stream->output});
    self->timer.data = self;
    uv_timer_init(context->streams->loop, &self->timer);
    if (protocol == PROTOCOL_AUTO) {
        uv_timer_start(&self->timer, on_protocol_overdue, CALL_DETECT_PROTOCOL_MS, 0);
    }
    stream->owner = self;
    stream->on_change = on_stream_change;
    on_stream_change(stream);
    stream_touch(stream);
    return self;
}

static const char *reason_for_end(const call *self, const char *ours) {
    if (has_failed(self)) {
        return "its telnet subnegotiation passed the limit of 256 bytes";
    }
    if (self->stream->error == UV_ETIMEDOUT) {
        return "the peer stopped answering (keepalive)";
    }
    return self->stream->peer_gone ? "the peer hung up" : ours;
}

static void on_closed(uv_handle_t *handle) {
    free(handle->data);
}

void call_close(call *self, const char *reason) {
    uint64_t elapsed_ms = uv_now(self->context->streams->loop) - self->started_ms;
    log_info("%s: call %s %s ended after %.1f s, %" PRIu64 " bytes in, %" PRIu64 " out%s: %s",
             self->context->name, self->codec.setup.answering ? "from" : "to",
             self->stream->peer_text, (double)elapsed_ms / 1000, self->bytes_in, self->bytes_out,
             self->codec.data.count > 0 ? ", more unread" : "", reason_for_end(self, reason));
    telnet_stop_waiting(&self->codec);
    stream_close(self->stream);
    uv_close((uv_handle_t *)&self->timer, on_closed);
}

bool call_peer_has_gone(call *self) {
    bool gone = stream_peer_has_gone(self->stream) || has_failed(self);
    on_stream_change(self->stream);
    return gone;
}

bool call_is_spent(const call *self) {
    return !self->carrier && all_is_read(self);
}

void call_turn_away(net_stream *stream, const char *text) {
    if (*text != '\0') {
        queue_write(&stream->output, text, strlen(text));
        queue_write(&stream->output, "\r\n", 2);
    }
    stream_close(stream);
}
