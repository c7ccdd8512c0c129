#include "daemon/ports/connector.h"

static port_connector *connector_of(const serial_line *line) {
    return OWNER_OF(line, port_connector, line);
}

static serial_line *far_line(const serial_line *line) {
    return connector_of(line)->port->line;
}

static bool can_receive(const serial_line *line) {
    return far_line(line)->ops->can_receive(far_line(line));
}

static unsigned receive(serial_line *line) {
    port_connector *self = connector_of(line);
    unsigned character = far_line(line)->ops->receive(far_line(line));
    self->bytes_in++;
    self->tap(self, true, (uint8_t)character);
    return character;
}

static bool can_send(const serial_line *line) {
    return far_line(line)->ops->can_send(far_line(line));
}

static void send_byte(serial_line *line, uint8_t byte) {
    port_connector *self = connector_of(line);
    self->bytes_out++;
    self->tap(self, false, byte);
    far_line(line)->ops->send(far_line(line), byte);
}

static unsigned signals(const serial_line *line) {
    return far_line(line)->ops->signals(far_line(line));
}

static void configure(serial_line *line, const line_settings *settings) {
    connector_of(line)->settings = *settings;
    far_line(line)->ops->configure(far_line(line), settings);
}

static void advance(serial_line *line, cycle_t now) {
    far_line(line)->ops->advance(far_line(line), now);
}

static cycle_t next_event(const serial_line *line) {
    return far_line(line)->ops->next_event(far_line(line));
}

static size_t peek(const serial_line *line, uint8_t *bytes, size_t capacity) {
    return line_peek(far_line(line), bytes, capacity);
}

static size_t room(const serial_line *line) {
    return line_room(far_line(line));
}

void connector_use(port_connector *self, const spcd_config *settings) {
    self->context.config = &settings->ports[self->context.index];
    self->context.phonebook = &settings->phonebook;
    self->context.directory = &settings->directories[self->context.index];
}

bool connector_plug(port_connector *self, spcd_config *settings) {
    static const serial_line_ops OPS = {can_receive, receive, can_send,   send_byte, signals,
                                        configure,   advance, next_event, peek,      room};
    static const port_config NOTHING = {.type = PORT_NONE};
    self->line.ops = &OPS;
    self->opened_with = config_hold(settings);
    connector_use(self, settings);
    self->context.brief_calls = &self->brief_calls;
    self->context.closing = "spcd stopped";
    self->port = port_open(&self->context);
    bool opened = self->port != NULL;
    if (!opened) {
        self->context.config = &NOTHING;
        self->port = port_open(&self->context);
    }
    return opened;
}

void connector_unplug(port_connector *self, const char *why) {
    if (self->port != NULL) {
        self->context.closing = why;
        self->port->close(self->port);
        self->port = NULL;
        config_free(self->opened_with);
    }
}

static void on_visitor(void *owner, net_stream *stream) {
    port_connector *self = owner;
    if (self->port->take_caller != NULL) {
        self->port->take_caller(self->port, stream);
        return;
    }
    log_limited(&self->brief_calls, "%s: turned %s away: only a modem or a server takes calls",
                self->context.name, stream->peer_text);
    stream_abort(stream);
}

void connector_open_door(port_connector *self, const control_config *control) {
    door_open(
        &self->door, self->context.streams,
        &(door_setup){control->socket, self->context.name, control->door_group, on_visitor, self});
}

struct call *connector_call(const port_connector *self) {
    return self->port->current_call != NULL ? self->port->current_call(self->port) : NULL;
}
