#include "daemon/net/listener.h"

#include <stdio.h>
#include <stdlib.h>

#include "daemon/net/proxied.h"
#include "host/log.h"
#include "host/memory.h"

enum {
    BACKLOG = 128
};

struct net_listener {
    uv_tcp_t tcp;
    net_streams *streams;
    listener_setup setup;
    ip_address address;
    log_limit failures;
    proxied *proxied;
};

static void on_connection(uv_stream_t *server, int status) {
    net_listener *listener = server->data;
    if (status < 0) {
        log_limited(&listener->failures, "%s: cannot take a connection: %s", listener->setup.name,
                    uv_strerror(status));
        return;
    }
    net_stream *stream = stream_create(listener->streams);
    if (uv_accept(server, (uv_stream_t *)&stream->tcp) == 0) {
        stream_begin(stream, listener->setup.keepalive);
    }
    if (stream->peer.port == 0) {
        stream_abort(stream); /* it was reset before we got to it */
        return;
    }
    const listener_setup *setup = &listener->setup;
    if (setup->proxies == NULL || !network_list_contains(setup->proxies, &stream->peer)) {
        setup->on_connection(setup->owner, stream);
        return;
    }
    if (listener->proxied == NULL) {
        listener->proxied =
            proxied_open(server->loop, setup->name, setup->on_connection, setup->owner);
    }
    proxied_add(listener->proxied, stream);
}

/* A name with both kinds of address listens on IPv4, which is all that Altirra speaks. */
static int bind_and_listen(net_listener *listener) {
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    uv_getaddrinfo_t lookup;
    char port[sizeof "65535"];
    snprintf(port, sizeof port, "%u", listener->setup.address->port);
    int error = uv_getaddrinfo(listener->streams->loop, &lookup, NULL,
                               listener->setup.address->host, port, &hints);
    if (error != 0) {
        return error;
    }
    const struct addrinfo *choice = lookup.addrinfo;
    while (choice->ai_family != AF_INET && choice->ai_next != NULL) {
        choice = choice->ai_next;
    }
    error = uv_tcp_bind(&listener->tcp, choice->ai_addr, 0);
    uv_freeaddrinfo(lookup.addrinfo);
    return error != 0 ? error : uv_listen((uv_stream_t *)&listener->tcp, BACKLOG, on_connection);
}

net_listener *listener_open(net_streams *streams, const listener_setup *setup) {
    net_listener *listener = must_allocate(sizeof *listener);
    *listener = (net_listener){.tcp.data = listener, .streams = streams, .setup = *setup};
    uv_tcp_init(streams->loop, &listener->tcp);

    char text[ENDPOINT_TEXT_SIZE];
    int error = bind_and_listen(listener);
    if (error != 0) {
        endpoint_format(setup->address, text);
        log_error("%s: cannot listen on %s: %s; %schange %s.listen", setup->name, text,
                  uv_strerror(error), error == UV_EADDRINUSE ? "stop what holds it or " : "",
                  setup->name);
        listener_close(listener);
        return NULL;
    }
    struct sockaddr_storage bound = {0};
    int size = sizeof bound;
    uv_tcp_getsockname(&listener->tcp, (struct sockaddr *)&bound, &size);
    listener->address = ip_from_socket((struct sockaddr *)&bound);
    ip_format(&listener->address, text);
    log_info("%s: listening on %s", setup->name, text);
    return listener;
}

const ip_address *listener_address(const net_listener *listener) {
    return &listener->address;
}

static void on_closed(uv_handle_t *handle) {
    free(handle->data);
}

void listener_close(net_listener *listener) {
    if (listener != NULL) {
        proxied_close(listener->proxied);
        uv_close((uv_handle_t *)&listener->tcp, on_closed);
    }
}
