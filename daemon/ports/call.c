#include "daemon/ports/call.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/ports/call_notes.h"
#include "host/log.h"
#include "host/memory.h"

enum {
    /* DCD outlasts the last byte by a tenth of a second, so a program that checks it first reads
     * on. */
    TAIL_PER_SECOND = 10,

    BRIEF_MS = 1000 * LOG_BURST_SECONDS / LOG_BURST,
    TYPING_PAUSE_MS = 250,
    LF_WAIT_MS = 50, /* and a character's time, for the LF that may follow a CR */

    HAS_INPUT = 1, /* in visible_state */
};

static call *call_of(const serial_line *line) {
    return OWNER_OF(line, call, line);
}

static bool has_failed(const call *self) {
    return self->codec.state == TELNET_FAILED;
}

static bool has_ended(const call *self) {
    return self->stream->peer_gone || has_failed(self) || self->cut_reason != NULL;
}

static bool has_charset(const call *self) {
    return self->context->config->charset == CHARSET_UTF8 && !self->stream->came_by_door;
}

bool call_is_com_port(const call *self) {
    return self->codec.protocol == PROTOCOL_RFC2217;
}

/* Moves what has come as far towards the Atari as there is room. */
static void decode(call *self) {
    byte_queue *data = &self->codec.data;
    telnet_decode(&self->codec);
    while (self->next == TERMINAL_NOTHING && data->count > 0) {
        uint8_t byte = queue_pop(data);
        int errors = (int)com_port_take_errors(&self->remote);
        telnet_decode(&self->codec);
        self->next = has_charset(self) ? terminal_decode(&self->decoder, byte, data->count > 0)
                                       : byte | errors;
    }
    if (call_is_com_port(self)) {
        com_port_update(&self->remote);
    }
    self->undecoded = self->stream->input.count;
}

static bool can_receive(const serial_line *line) {
    const call *self = call_of(line);
    return self->next != TERMINAL_NOTHING && self->cut_reason == NULL;
}

static bool all_is_read(const call *self) {
    bool no_more =
        has_failed(self) || (self->stream->input_ended && self->stream->input.count == 0);
    return self->cut_reason != NULL || (no_more && !can_receive(&self->line));
}

static bool can_send(const serial_line *line) {
    const call *self = call_of(line);
    return telnet_can_send(&self->codec) &&
           (!call_is_com_port(self) || com_port_can_send(&self->remote));
}

static unsigned signals(const serial_line *line) {
    const call *self = call_of(line);
    if (!call_is_com_port(self)) {
        return LINE_DSR | (self->carrier ? LINE_DCD : 0);
    }
    return self->carrier ? self->remote.signals | (self->context->config->force_on & FORCE_INPUTS)
                         : 0;
}

static unsigned visible_state(const call *self) {
    return (unsigned)(can_receive(&self->line) * HAS_INPUT | can_send(&self->line) << 1 |
                      has_ended(self) << 2 | all_is_read(self) << 3) |
           signals(&self->line) << 4;
}

static void after_xl_access(call *self) {
    decode(self);
    stream_touch(self->stream);
    self->last_told = visible_state(self);
}

static unsigned receive(serial_line *line) {
    call *self = call_of(line);
    unsigned character = (unsigned)self->next;
    self->next = TERMINAL_NOTHING;
    self->bytes_in++;
    if (self->transcript != NULL) {
        transcript_add(self->transcript, true, (uint8_t)character);
    }
    self->last_read_at = self->now;
    after_xl_access(self);
    return character;
}

static void send_text(call *self, const char *text) {
    for (; *text != '\0'; text++) {
        telnet_send(&self->codec, (uint8_t)*text);
    }
}

static void on_wait_over(uv_timer_t *timer);

/* RFC 2217's first seconds need the timer for themselves. */
static void wait_for_lf(call *self) {
    uint64_t character_ms = 1000 * self->remote.settings.character_cycles / self->context->clock_hz;
    if (!call_is_com_port(self) || self->codec.waited_enough) {
        uv_timer_start(&self->timer, on_wait_over, LF_WAIT_MS + character_ms, 0);
    }
}

static void send_byte(serial_line *line, uint8_t byte) {
    call *self = call_of(line);
    self->bytes_out++;
    if (self->transcript != NULL) {
        transcript_add(self->transcript, false, byte);
    }
    if (self->next == TERMINAL_NOTHING && self->undecoded == 0) {
        telnet_note_pause(&self->codec);
    }
    if (has_charset(self)) {
        char text[TERMINAL_OUTPUT_MAX];
        terminal_encode(&self->encoder, byte, text);
        send_text(self, text);
    } else {
        telnet_send(&self->codec, byte);
    }
    if (self->codec.sent_cr) {
        wait_for_lf(self);
    }
    after_xl_access(self);
}

static void configure(serial_line *line, const line_settings *settings) {
    call *self = call_of(line);
    self->remote.settings = port_forced_settings(self->context, settings);
    after_xl_access(self);
}

/* An upload is read in silence. What the Atari answers, to nobody, is a paste of keys. */
static cycle_t drop_time(const call *self) {
    bool is_in_the_way =
        self->stream->output_failed || (self->line_is_wanted != NULL && *self->line_is_wanted);
    return self->codec.setup.answering && self->end_seen && is_in_the_way && !all_is_read(self)
               ? self->end_seen_at + (cycle_t)CALL_LEFT_BEHIND_SECONDS * self->context->clock_hz
               : CYCLE_NEVER;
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
    return cycle_min(drop_time(self), cycle_max(self->last_read_at, self->end_seen_at) +
                                          CALL_UNREAD_SECONDS * second);
}

static void advance(serial_line *line, cycle_t now) {
    call *self = call_of(line);
    self->now = now;
    if (!self->end_seen && has_ended(self)) {
        self->end_seen = true;
        self->end_seen_at = now;
    }
    if (self->carrier && now >= drop_time(self)) {
        self->cut_reason = "the peer hung up, and the rest of its input was dropped";
    }
    if (now >= next_event(line)) {
        self->carrier = false;
    }
}

/*
 * An RFC 2217 peer can mark a byte as faulty or stop our output at any time, so it gets neither of
 * these. An ESC at the very end is left out, as what follows it decides what it is.
 */
static size_t peek(const serial_line *line, uint8_t *bytes, size_t capacity) {
    const call *self = call_of(line);
    terminal_decoder decoder = self->decoder;
    if (call_is_com_port(self) || !can_receive(line) || capacity == 0) {
        return 0;
    }
    size_t count = 0;
    bytes[count++] = (uint8_t)self->next;
    for (size_t i = 0; i < self->codec.data.count && count < capacity; i++) {
        uint8_t byte = queue_peek(&self->codec.data, i);
        int character = has_charset(self) ? terminal_decode(&decoder, byte, true) : byte;
        if (character != TERMINAL_NOTHING) {
            bytes[count++] = (uint8_t)character;
        }
    }
    return count;
}

/* Telnet may double each byte, and half of the room is kept for its own answers. */
static size_t room(const serial_line *line) {
    const call *self = call_of(line);
    size_t free_bytes = queue_room(&self->stream->output);
    size_t longest = has_charset(self) ? TERMINAL_OUTPUT_MAX : 2;
    bool is_sure = !call_is_com_port(self) && self->codec.protocol != PROTOCOL_AUTO &&
                   free_bytes >= QUEUE_CAPACITY / 2;
    return is_sure && can_send(line) ? free_bytes / 2 / longest : 0;
}

static void on_stream_change(net_stream *stream) {
    call *self = stream->owner;
    uint64_t now_ms = uv_now(self->context->streams->loop);
    if (stream->input.count > self->undecoded) {
        if (self->undecoded == 0 && now_ms >= self->heard_ms + TYPING_PAUSE_MS) {
            telnet_note_pause(&self->codec);
        }
        self->heard_ms = now_ms;
    }
    if (stream->input_ended) {
        telnet_decode(&self->codec);
        telnet_stop_waiting(&self->codec);
    }
    decode(self);
    doorbell *bell = self->context->bell;
    unsigned before = self->last_told;
    self->last_told = visible_state(self);
    if (self->last_told != before && self->last_told == (before | HAS_INPUT)) {
        bell->ring_for_input(bell, self->context->index);
    } else if (self->last_told != before) {
        bell->ring(bell);
    }
    if (self->watcher != NULL) {
        self->watcher(self);
    }
}

static void on_wait_over(uv_timer_t *timer) {
    call *self = timer->data;
    telnet_stop_waiting(&self->codec);
    stream_touch(self->stream);
    on_stream_change(self->stream);
}

static call *open_call(const port_context *context, net_stream *stream, line_protocol protocol,
                       bool answering, terminal_kind terminal) {
    static const serial_line_ops OPS = {can_receive, receive, can_send,   send_byte, signals,
                                        configure,   advance, next_event, peek,      room};
    call *self = must_allocate(sizeof *self);
    self->line.ops = &OPS;
    self->context = context;
    self->stream = stream;
    self->carrier = true;
    self->started_ms = uv_now(context->streams->loop);
    telnet_start(&self->codec,
                 &(telnet_setup){protocol, answering, terminal, &stream->input, &stream->output});
    if (protocol == PROTOCOL_RFC2217) {
        com_port_start(&self->remote, &self->codec);
    }
    self->encoder.target = answering ? TERMINAL_SCREEN : TERMINAL_KEYBOARD;
    self->next = TERMINAL_NOTHING;
    self->timer.data = self;
    uv_timer_init(context->streams->loop, &self->timer);
    if (protocol == PROTOCOL_AUTO || protocol == PROTOCOL_RFC2217) {
        uv_timer_start(&self->timer, on_wait_over, CALL_DETECT_PROTOCOL_MS, 0);
    }
    stream->owner = self;
    stream->on_change = on_stream_change;
    on_stream_change(stream);
    stream_touch(stream);
    return self;
}

call *call_open_incoming(const port_context *context, net_stream *stream, line_protocol protocol) {
    return open_call(context, stream, stream->came_by_door ? PROTOCOL_RAW : protocol, true,
                     (terminal_kind){.columns = 0});
}

call *call_open_outgoing(const port_context *context, net_stream *stream, line_protocol protocol,
                         const terminal_kind *terminal) {
    return open_call(context, stream, protocol, false, port_terminal(context, terminal));
}

static const char *reason_for_end(const call *self, const char *ours) {
    if (self->cut_reason != NULL) {
        return self->cut_reason;
    }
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

static void log_end(const call *self, const char *reason) {
    uint64_t elapsed_ms = uv_now(self->context->streams->loop) - self->started_ms;
    bool is_knock = self->codec.setup.answering &&
                    (elapsed_ms < BRIEF_MS || self->bytes_in + self->bytes_out == 0);
    if (is_knock && !log_allows(self->context->brief_calls)) {
        return;
    }
    log_info("%s: call %s %s ended after %.1f s, %" PRIu64 " bytes in, %" PRIu64 " out%s: %s",
             self->context->name, self->codec.setup.answering ? "from" : "to",
             self->stream->peer_text, (double)elapsed_ms / 1000, self->bytes_in, self->bytes_out,
             self->next != TERMINAL_NOTHING ? ", more unread" : "", reason_for_end(self, reason));
}

void call_close(call *self, const char *reason) {
    log_end(self, reason);
    call_note_end(self, reason_for_end(self, reason));
    telnet_stop_waiting(&self->codec);
    stream_close(self->stream);
    uv_close((uv_handle_t *)&self->timer, on_closed);
}

bool call_peer_has_gone(call *self) {
    bool known = has_ended(self);
    stream_peer_has_gone(self->stream);
    if (!known && has_ended(self)) {
        self->context->bell->ring(self->context->bell);
    }
    return has_ended(self);
}

bool call_is_spent(const call *self) {
    return !self->carrier && all_is_read(self);
}

void call_cut(call *self, const char *reason) {
    self->cut_reason = reason;
    self->context->bell->ring(self->context->bell);
}

uint64_t call_bytes_heard(const call *self) {
    return self->bytes_in + self->codec.data.count + (self->next != TERMINAL_NOTHING);
}

void call_discard_input(call *self) {
    queue_clear(&self->codec.data);
    self->next = TERMINAL_NOTHING;
    after_xl_access(self);
}

/*
 * A peer that may be an Atari gets EOL first. An ASCII terminal shows that as a stray mark, which
 * the backspace and the blank wipe out; the Atari shows the rest on a line of its own.
 */
static const char *line_ending(const port_context *context, const net_stream *stream,
                               line_protocol protocol) {
    bool may_be_an_atari = protocol == PROTOCOL_AUTO || protocol == PROTOCOL_RAW;
    bool is_plain = stream->came_by_door || context->config->charset == CHARSET_UTF8;
    return may_be_an_atari && !is_plain ? " \x9B\b \r\n" : "\r\n";
}

void call_say(call *self, const char *text) {
    if (*text != '\0') {
        send_text(self, text);
        send_text(self, line_ending(self->context, self->stream, self->codec.protocol));
        stream_touch(self->stream);
    }
}

void call_turn_away(const port_context *context, net_stream *stream, const char *text) {
    const char *ending = line_ending(context, stream, (line_protocol)context->config->protocol);
    if (*text != '\0') {
        queue_write(&stream->output, text, strlen(text));
        queue_write(&stream->output, ending, strlen(ending));
    }
    stream_close(stream);
}
