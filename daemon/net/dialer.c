#include "daemon/net/dialer.h"

#include <stdlib.h>
#include <unistd.h>

#include "daemon/net/lookup.h"
#include "host/memory.h"

struct net_dialer {
    net_streams *streams;
    dial_setup setup;
    net_lookup *lookup;
    uv_connect_t connect;
    uv_timer_t timer;
    struct addrinfo *addresses, *next;
    net_stream *stream;
    int error;
    bool waiting; /* libuv holds `connect` */
    bool cancelled;
};

static void try_next_address(net_dialer *dialer);

static void on_closed(uv_handle_t *handle) {
    net_dialer *dialer = handle->data;
    uv_freeaddrinfo(dialer->addresses);
    free(dialer);
}

static void finish(net_dialer *dialer) {
    uv_close((uv_handle_t *)&dialer->timer, on_closed);
    if (!dialer->cancelled) {
        dialer->setup.on_done(dialer->setup.owner, dialer->stream,
                              dialer->stream ? 0 : dialer->error);
    }
}

static void drop_stream(net_dialer *dialer) {
    if (dialer->stream != NULL) {
        stream_abort(dialer->stream);
        dialer->stream = NULL;
    }
}

/* An address is this machine's if a socket can be bound to it. */
static bool is_our_bus(const net_dialer *dialer, const struct addrinfo *target) {
    if (ip_from_socket(target->ai_addr).port != dialer->setup.bus_port) {
        return false;
    }
    int probe = socket(target->ai_family, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    if (probe < 0) {
        return true;
    }
    bool local = bind(probe, target->ai_addr, target->ai_addrlen) == 0 || errno != EADDRNOTAVAIL;
    close(probe);
    return local;
}

static void on_connected(uv_connect_t *request, int status) {
    net_dialer *dialer = request->data;
    dialer->waiting = false;
    uv_timer_stop(&dialer->timer);
    if (status == 0 && dialer->stream != NULL) {
        stream_begin(dialer->stream, dialer->setup.keepalive);
        finish(dialer);
        return;
    }
    dialer->error = dialer->stream == NULL ? UV_ETIMEDOUT : status;
    drop_stream(dialer);
    try_next_address(dialer);
}

static void on_timeout(uv_timer_t *timer) {
    drop_stream(timer->data);
}

static void try_next_address(net_dialer *dialer) {
    while (dialer->next != NULL && !dialer->cancelled) {
        const struct addrinfo *target = dialer->next;
        dialer->next = target->ai_next;
        if (is_our_bus(dialer, target)) {
            dialer->error = DIAL_FORBIDDEN;
            break;
        }
        dialer->stream = stream_create(dialer->streams);
        dialer->error =
            uv_tcp_connect(&dialer->connect, &dialer->stream->tcp, target->ai_addr, on_connected);
        if (dialer->error == 0) {
            dialer->waiting = true;
            uv_timer_start(&dialer->timer, on_timeout,
                           dialer->next ? DIAL_ADDRESS_TIMEOUT_MS / 3 : DIAL_ADDRESS_TIMEOUT_MS, 0);
            return;
        }
        drop_stream(dialer);
    }
    finish(dialer);
}

static void on_resolved(void *owner, int error, struct addrinfo *addresses) {
    net_dialer *dialer = owner;
    dialer->lookup = NULL;
    dialer->error = error;
    dialer->addresses = dialer->next = addresses;
    try_next_address(dialer);
}

net_dialer *dialer_start(net_streams *streams, const dial_setup *setup) {
    net_dialer *dialer = must_allocate(sizeof *dialer);
    dialer->streams = streams;
    dialer->setup = *setup;
    dialer->connect.data = dialer->timer.data = dialer;
    uv_timer_init(streams->loop, &dialer->timer);
    dialer->lookup = lookup_start(streams->loop, setup->address, on_resolved, dialer);
    return dialer;
}

void dialer_cancel(net_dialer *dialer) {
    if (dialer == NULL) {
        return;
    }
    dialer->cancelled = true;
    if (dialer->lookup != NULL) {
        lookup_cancel(dialer->lookup);
    }
    if (dialer->waiting) {
        drop_stream(dialer);
    } else {
        finish(dialer);
    }
}

const char *dialer_strerror(int error) {
    switch (error) {
    case DIAL_FORBIDDEN:
        return "that is this daemon's own bus";
    case UV_EAI_NONAME:
        return "no such host";
    case UV_EAI_AGAIN:
        return "the name cannot be looked up just now";
    default:
        return uv_strerror(error);
    }
}
