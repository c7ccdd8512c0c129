#include "daemon/ports/tty_line.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "host/memory.h"

static void on_ready(uv_poll_t *poll, int status, int events);

static tty_line *tty_of(const serial_line *line) {
    return OWNER_OF(line, tty_line, line);
}

static void watch(tty_line *tty) {
    int events =
        (queue_room(&tty->input) > 0 ? UV_READABLE : 0) | (tty->output.count > 0 ? UV_WRITABLE : 0);
    if (tty->poll != NULL) {
        uv_poll_start(tty->poll, events, on_ready);
    }
}

/* Both return 0, or the error that ends the descriptor's use. */
static int read_some(tty_line *tty) {
    uint8_t *space = NULL;
    size_t size = queue_space(&tty->input, &space);
    ssize_t count = size > 0 ? read(tty->descriptor, space, size) : 0;
    if (count < 0) {
        return errno == EAGAIN || errno == EINTR ? 0 : errno;
    }
    queue_commit(&tty->input, (size_t)count);
    return count == 0 && size > 0 ? EIO : 0;
}

static int write_some(tty_line *tty) {
    const uint8_t *bytes = NULL;
    size_t size = queue_span(&tty->output, &bytes);
    ssize_t count = write(tty->descriptor, bytes, size);
    if (count < 0) {
        return errno == EAGAIN || errno == EINTR ? 0 : errno;
    }
    queue_drop(&tty->output, (size_t)count);
    tty->last_write_ms = uv_now(tty->poll->loop);
    return 0;
}

static void on_ready(uv_poll_t *poll, int status, int events) {
    tty_line *tty = poll->data;
    bool was_empty = tty->input.count == 0;
    bool was_full = queue_room(&tty->output) == 0;
    int error = events & UV_READABLE || status < 0 ? read_some(tty) : 0;
    if (error == 0 && (events & UV_WRITABLE)) {
        error = write_some(tty);
    }
    if (error != 0 || status < 0) {
        tty_line_detach(tty);
        tty->on_lost(tty, error != 0 ? error : EIO);
    }
    watch(tty);
    if (was_full && queue_room(&tty->output) > 0) {
        tty->context->bell->ring(tty->context->bell);
    } else if (was_empty && tty->input.count > 0) {
        tty->context->bell->ring_for_input(tty->context->bell, tty->context->index);
    }
}

static bool can_receive(const serial_line *line) {
    return tty_of(line)->input.count > 0;
}

static unsigned receive(serial_line *line) {
    tty_line *tty = tty_of(line);
    uint8_t byte = queue_pop(&tty->input);
    if (queue_room(&tty->input) == QUEUE_CAPACITY / 2) {
        watch(tty);
    }
    return byte;
}

static bool can_send(const serial_line *line) {
    return !tty_of(line)->output_waits && queue_room(&tty_of(line)->output) > 0;
}

static void send_byte(serial_line *line, uint8_t byte) {
    tty_line *tty = tty_of(line);
    if (tty->poll == NULL) {
        return;
    }
    queue_push(&tty->output, byte);
    /* A failure shows again when the loop tries. */
    if (tty->output.count == 1 && (write_some(tty) != 0 || tty->output.count > 0)) {
        watch(tty);
    }
}

static unsigned signals(const serial_line *line) {
    return tty_of(line)->signals;
}

static void configure(serial_line *line, const line_settings *settings) {
    tty_line *tty = tty_of(line);
    tty->settings = port_forced_settings(tty->context, settings);
    if (tty->on_settings != NULL) {
        tty->on_settings(tty);
    }
}

static void advance(serial_line *line, cycle_t now) {
    (void)line;
    (void)now;
}

static cycle_t next_event(const serial_line *line) {
    (void)line;
    return CYCLE_NEVER;
}

static size_t peek(const serial_line *line, uint8_t *bytes, size_t capacity) {
    const byte_queue *input = &tty_of(line)->input;
    size_t count = size_min(input->count, capacity);
    for (size_t i = 0; i < count; i++) {
        bytes[i] = queue_peek(input, i);
    }
    return count;
}

static size_t room(const serial_line *line) {
    return can_send(line) ? queue_room(&tty_of(line)->output) : 0;
}

void tty_line_init(tty_line *tty, const port_context *context, void (*on_lost)(tty_line *, int)) {
    static const serial_line_ops OPS = {can_receive, receive, can_send,   send_byte, signals,
                                        configure,   advance, next_event, peek,      room};
    *tty = (tty_line){.line.ops = &OPS, .context = context, .on_lost = on_lost, .descriptor = -1};
}

void tty_line_attach(tty_line *tty, int descriptor) {
    tty->descriptor = descriptor;
    tty->poll = must_allocate(sizeof *tty->poll);
    tty->poll->data = tty;
    if (uv_poll_init(tty->context->streams->loop, tty->poll, descriptor) != 0) {
        free(tty->poll);
        tty->poll = NULL;
    }
    watch(tty);
}

static void on_closed(uv_handle_t *handle) {
    free(handle);
}

void tty_line_detach(tty_line *tty) {
    if (tty->poll != NULL) {
        uv_close((uv_handle_t *)tty->poll, on_closed);
    }
    tty->poll = NULL;
    tty->descriptor = -1;
    queue_clear(&tty->output);
}

void tty_line_set_signals(tty_line *tty, unsigned signals) {
    if (signals != tty->signals) {
        tty->signals = signals;
        tty->context->bell->ring(tty->context->bell);
    }
}
