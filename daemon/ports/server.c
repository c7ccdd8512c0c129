/* The `server` port type: takes one caller at a time. */
#include <stdlib.h>

#include "daemon/net/listener.h"
#include "daemon/ports/caller_filter.h"
#include "daemon/ports/direct_line.h"
#include "host/memory.h"

/*
 * A program must get to see DCD off between two calls, and its own hang-up must not hit the next
 * caller. So after a call the next one waits this long, or until DTR rises.
 */
enum {
    BETWEEN_CALLS_MS = 1000
};

typedef struct server_port {
    port port;
    direct_line direct;
    net_listener *listener;
    call *waiting;
    bool is_wanted; /* by `waiting` */
    uv_timer_t pause;
    caller_filter caller_filter;
} server_port;

static void put_waiting_call_through(server_port *self) {
    direct_line *direct = &self->direct;
    /* With no XL, no time passes for a call that has ended to run out. */
    bool in_use = direct_has_carrier(direct) &&
                  (direct->context->powered || !call_peer_has_gone(direct->call));
    if (self->waiting != NULL && !in_use && !uv_is_active((uv_handle_t *)&self->pause)) {
        self->waiting->line_is_wanted = &self->is_wanted;
        direct_connect(direct, self->waiting);
        self->waiting = NULL;
    }
    self->is_wanted = self->waiting != NULL;
    if (self->is_wanted) {
        direct->context->bell->ring(direct->context->bell);
    }
}

static void on_pause_over(uv_timer_t *timer) {
    put_waiting_call_through(timer->data);
}

static void on_line_event(direct_line *direct, direct_event event) {
    server_port *self = OWNER_OF(direct, server_port, direct);
    if (event == DIRECT_DTR_ROSE) {
        uv_timer_stop(&self->pause);
        put_waiting_call_through(self);
    } else {
        bool is_unnoticed = event == DIRECT_CARRIER_LOST && direct->settings.needs_carrier;
        uv_timer_start(&self->pause, on_pause_over,
                       is_unnoticed ? LINE_UNNOTICED_MS : BETWEEN_CALLS_MS, 0);
    }
}

static void on_caller(void *owner, net_stream *stream) {
    server_port *self = owner;
    const port_context *context = self->direct.context;
    if (!caller_filter_admits(&self->caller_filter, stream)) {
        return;
    }
    if (self->waiting != NULL && call_peer_has_gone(self->waiting)) {
        call_close(self->waiting, "the peer hung up");
        self->waiting = NULL;
    }
    if (self->waiting != NULL || (self->direct.call && !call_peer_has_gone(self->direct.call))) {
        caller_filter_turn_away(&self->caller_filter, stream, "the line is busy",
                                context->config->busy_text);
        return;
    }
    self->waiting = call_open_incoming(context, stream, (line_protocol)context->config->protocol);
    put_waiting_call_through(self);
}

static void take_caller(port *base, net_stream *stream) {
    on_caller(OWNER_OF(base, server_port, port), stream);
}

static void power_changed(port *base) {
    put_waiting_call_through(OWNER_OF(base, server_port, port));
}

static void on_closed(uv_handle_t *handle) {
    free(handle->data);
}

static call *current_call(port *base) {
    return OWNER_OF(base, server_port, port)->direct.call;
}

static void server_close(port *base) {
    server_port *self = OWNER_OF(base, server_port, port);
    listener_close(self->listener);
    direct_hang_up(&self->direct, self->direct.context->closing);
    if (self->waiting != NULL) {
        call_close(self->waiting, self->direct.context->closing);
    }
    uv_close((uv_handle_t *)&self->pause, on_closed);
}

port *server_port_open(const port_context *context) {
    server_port *self = must_allocate(sizeof *self);
    self->port = (port){&self->direct.line, power_changed, server_close, current_call,
                        .take_caller = take_caller};
    direct_init(&self->direct, context, on_line_event);
    caller_filter_init(&self->caller_filter, context, 0);
    self->pause.data = self;
    uv_timer_init(context->streams->loop, &self->pause);
    self->listener =
        listener_open(context->streams, &(listener_setup){context->name, &context->config->listen,
                                                          context->config->keepalive, on_caller,
                                                          self, &context->config->proxy});
    if (self->listener == NULL) {
        server_close(&self->port);
        return NULL;
    }
    self->port.listener = self->listener;
    return &self->port;
}
