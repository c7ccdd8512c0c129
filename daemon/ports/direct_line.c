#include "daemon/ports/direct_line.h"

#include "daemon/ports/call_notes.h"

static direct_line *direct_of(const serial_line *line) {
    return OWNER_OF(line, direct_line, line);
}

static serial_line *far_line(const serial_line *line) {
    call *current = direct_of(line)->call;
    return current ? &current->line : NULL;
}

/* RFC 2217 carries the lines themselves, so DTR does not end the connection. */
static bool is_cable(const direct_line *direct) {
    return direct->context->config->protocol == PROTOCOL_RFC2217;
}

static bool can_receive(const serial_line *line) {
    const serial_line *far = far_line(line);
    return far != NULL && far->ops->can_receive(far);
}

static unsigned receive(serial_line *line) {
    serial_line *far = far_line(line);
    return far->ops->receive(far);
}

static bool can_send(const serial_line *line) {
    const direct_line *direct = direct_of(line);
    const serial_line *far = far_line(line);
    return direct_has_carrier(direct) ? far->ops->can_send(far) : !direct->output_waits;
}

static void send_byte(serial_line *line, uint8_t byte) {
    serial_line *far = far_line(line);
    if (direct_has_carrier(direct_of(line))) {
        far->ops->send(far, byte);
    }
}

static unsigned signals(const serial_line *line) {
    const serial_line *far = far_line(line);
    if (far == NULL) {
        return is_cable(direct_of(line)) ? 0 : LINE_DSR;
    }
    return far->ops->signals(far);
}

static void configure(serial_line *line, const line_settings *settings) {
    direct_line *direct = direct_of(line);
    bool dtr_was = direct->settings.dtr;
    bool noticed =
        direct->settings.needs_carrier && !settings->needs_carrier && !direct_has_carrier(direct);
    direct->settings = *settings;
    if (direct->call != NULL) {
        direct->call->line.ops->configure(&direct->call->line, settings);
    }
    if (is_cable(direct)) {
        return;
    }
    if (dtr_was && !settings->dtr) {
        direct_hang_up(direct, direct->context->powered ? "the Atari hung up" : "the XL left");
        direct->on_event(direct, DIRECT_DTR_FELL);
    } else if (!dtr_was && settings->dtr) {
        direct->on_event(direct, DIRECT_DTR_ROSE);
    } else if (noticed) {
        direct->on_event(direct, DIRECT_NOTICED);
    }
}

static void advance(serial_line *line, cycle_t now) {
    direct_line *direct = direct_of(line);
    serial_line *far = far_line(line);
    if (far == NULL) {
        return;
    }
    bool had_carrier = direct_has_carrier(direct);
    far->ops->advance(far, now);
    if (call_is_spent(direct->call)) {
        direct_hang_up(direct, "the peer hung up");
    }
    if (had_carrier && !direct_has_carrier(direct)) {
        direct->on_event(direct, DIRECT_CARRIER_LOST);
    }
}

static cycle_t next_event(const serial_line *line) {
    const serial_line *far = far_line(line);
    return far ? far->ops->next_event(far) : CYCLE_NEVER;
}

static size_t peek(const serial_line *line, uint8_t *bytes, size_t capacity) {
    return line_peek(far_line(line), bytes, capacity);
}

static size_t room(const serial_line *line) {
    return direct_has_carrier(direct_of(line)) ? line_room(far_line(line)) : 0;
}

void direct_init(direct_line *direct, const port_context *context,
                 void (*on_event)(direct_line *direct, direct_event event)) {
    static const serial_line_ops OPS = {can_receive, receive, can_send,   send_byte, signals,
                                        configure,   advance, next_event, peek,      room};
    *direct = (direct_line){.line.ops = &OPS, .context = context, .on_event = on_event};
}

void direct_connect(direct_line *direct, call *next) {
    direct_hang_up(direct, "the next call began");
    direct->call = next;
    call_note_beginning(next, "");
    next->line.ops->configure(&next->line, &direct->settings);
    direct->context->bell->ring(direct->context->bell);
}

void direct_hang_up(direct_line *direct, const char *reason) {
    if (direct->call != NULL) {
        call_close(direct->call, reason);
        direct->call = NULL;
    }
}

bool direct_has_carrier(const direct_line *direct) {
    return direct->call != NULL && direct->call->carrier;
}
