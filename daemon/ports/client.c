/* The `client` port type: keeps a connection to one host, except while DTR has been dropped. */
#include <stdlib.h>

#include "daemon/net/dialer.h"
#include "daemon/ports/direct_line.h"
#include "host/log.h"
#include "host/memory.h"

enum {
    FIRST_RETRY_MS = 250,
    LONGEST_RETRY_MS = 8000,
};

typedef struct client_port {
    port port;
    direct_line direct;
    net_dialer *dialer;
    uv_timer_t retry;
    uint64_t retry_ms;
    int last_error;
} client_port;

static void dial(client_port *self);

static void on_retry(uv_timer_t *timer) {
    dial(timer->data);
}

static void retry_later(client_port *self) {
    uv_timer_start(&self->retry, on_retry, self->retry_ms, 0);
    self->retry_ms = self->retry_ms < LONGEST_RETRY_MS ? 2 * self->retry_ms : LONGEST_RETRY_MS;
}

/* With no XL, no time passes in which the carrier would fall by itself. */
static void watch_call(call *current) {
    client_port *self = current->owner;
    if (!self->direct.context->powered && current->carrier && call_peer_has_gone(current)) {
        current->carrier = false;
        self->direct.on_event(&self->direct, DIRECT_CARRIER_LOST);
    }
}

static void on_dialled(void *owner, net_stream *stream, int error) {
    client_port *self = owner;
    const port_context *context = self->direct.context;
    self->dialer = NULL;
    self->direct.output_waits = false;
    if (stream != NULL) {
        log_info("%s: connected to %s", context->name, stream->peer_text);
        direct_connect(
            &self->direct,
            call_open_outgoing(context, stream, (line_protocol)context->config->protocol, NULL));
        self->direct.call->owner = self;
        self->direct.call->watcher = watch_call;
    } else {
        if (error != self->last_error) {
            char target[ENDPOINT_TEXT_SIZE];
            endpoint_format(&context->config->connect, target);
            log_warning("%s: cannot connect to %s: %s; trying on", context->name, target,
                        dialer_strerror(error));
        }
        retry_later(self);
        context->bell->ring(context->bell);
    }
    self->last_error = error;
}

static void dial(client_port *self) {
    const port_context *context = self->direct.context;
    uv_timer_stop(&self->retry);
    self->direct.output_waits = true;
    self->dialer = dialer_start(context->streams,
                                &(dial_setup){&context->config->connect, context->config->keepalive,
                                              context->bus_port, on_dialled, self});
}

static void stop_dialling(client_port *self) {
    uv_timer_stop(&self->retry);
    dialer_cancel(self->dialer);
    self->dialer = NULL;
    self->direct.output_waits = false;
}

static void on_line_event(direct_line *direct, direct_event event) {
    client_port *self = OWNER_OF(direct, client_port, direct);
    self->retry_ms = FIRST_RETRY_MS;
    if (event == DIRECT_DTR_FELL) {
        stop_dialling(self);
    } else if (event == DIRECT_CARRIER_LOST) {
        self->retry_ms = 4ULL * FIRST_RETRY_MS; /* time for the Atari to see DCD off */
        retry_later(self);
    } else if (event == DIRECT_DTR_ROSE && self->dialer == NULL && !direct_has_carrier(direct)) {
        dial(self);
    }
}

static void power_changed(port *base) {
    client_port *self = OWNER_OF(base, client_port, port);
    if (self->direct.call != NULL) {
        watch_call(self->direct.call);
    }
}

static void on_closed(uv_handle_t *handle) {
    free(handle->data);
}

static call *current_call(port *base) {
    return OWNER_OF(base, client_port, port)->direct.call;
}

static void client_close(port *base) {
    client_port *self = OWNER_OF(base, client_port, port);
    stop_dialling(self);
    direct_hang_up(&self->direct, self->direct.context->closing);
    uv_close((uv_handle_t *)&self->retry, on_closed);
}

port *client_port_open(const port_context *context) {
    client_port *self = must_allocate(sizeof *self);
    self->port =
        (port){&self->direct.line, power_changed, client_close, .current_call = current_call};
    direct_init(&self->direct, context, on_line_event);
    self->retry.data = self;
    self->retry_ms = FIRST_RETRY_MS;
    uv_timer_init(context->streams->loop, &self->retry);
    dial(self);
    return &self->port;
}
