/* NetSIO on a connected UDP socket, which hears only the emulator that it was told of. */
#include <stdlib.h>

#include "core/sio/netsio.h"
#include "daemon/sio/server.h"
#include "host/memory.h"

typedef struct netsio_transport {
    sio_transport base;
    sio_server *server;
    netsio link;
    uv_udp_t socket;
    uint8_t datagram[2 * NETSIO_BLOCK_MAX];
} netsio_transport;

static void send_datagram(netsio *link, const uint8_t *datagram, size_t size) {
    netsio_transport *self = OWNER_OF(link, netsio_transport, link);
    uv_buf_t buffer = uv_buf_init((char *)datagram, (unsigned)size);
    if (uv_udp_try_send(&self->socket, &buffer, 1, NULL) == UV_ECONNREFUSED) {
        link->heard_at = 0; /* so the next greeting finds it gone */
    }
}

static void on_link(netsio *link, bool up) {
    (up ? sio_server_claim : sio_server_release)(OWNER_OF(link, netsio_transport, link)->server);
}

static void on_allocate(uv_handle_t *socket, size_t suggested, uv_buf_t *buffer) {
    netsio_transport *self = socket->data;
    (void)suggested;
    *buffer = uv_buf_init((char *)self->datagram, sizeof self->datagram);
}

static void on_datagram(uv_udp_t *socket, ssize_t size, const uv_buf_t *buffer,
                        const struct sockaddr *from, unsigned flags) {
    netsio_transport *self = socket->data;
    (void)buffer, (void)from;
    if (size < 0) {
        netsio_lose_link(&self->link);
    } else if (size > 0 && !(flags & UV_UDP_PARTIAL)) {
        netsio_receive(&self->link, self->datagram, (size_t)size, sio_server_now(self->server));
        sio_server_run(self->server);
    }
}

static cycle_t run(sio_transport *base, cycle_t now) {
    return netsio_run(&OWNER_OF(base, netsio_transport, base)->link, now);
}

static void on_closed(uv_handle_t *socket) {
    free(socket->data);
}

static void close_transport(sio_transport *base) {
    netsio_transport *self = OWNER_OF(base, netsio_transport, base);
    netsio_stop(&self->link);
    uv_close((uv_handle_t *)&self->socket, on_closed);
}

/* atari800 speaks IPv4 only, so a name with both kinds of address takes that. */
static int connect_socket(netsio_transport *self, const endpoint *address) {
    const struct addrinfo hints = {.ai_socktype = SOCK_DGRAM, .ai_flags = AI_NUMERICSERV};
    uv_getaddrinfo_t lookup;
    char port[sizeof "65535"];
    snprintf(port, sizeof port, "%u", address->port);
    int error = uv_getaddrinfo(self->socket.loop, &lookup, NULL, address->host, port, &hints);
    if (error != 0) {
        return error;
    }
    const struct addrinfo *choice = lookup.addrinfo;
    while (choice->ai_family != AF_INET && choice->ai_next != NULL) {
        choice = choice->ai_next;
    }
    error = uv_udp_connect(&self->socket, choice->ai_addr);
    uv_freeaddrinfo(lookup.addrinfo);
    return error != 0 ? error : uv_udp_recv_start(&self->socket, on_allocate, on_datagram);
}

sio_transport *netsio_transport_open(sio_server *server) {
    netsio_transport *self = must_allocate(sizeof *self);
    self->base = (sio_transport){run, close_transport};
    self->server = server;
    self->link = (netsio){.bus = &server->bus, .send = send_datagram, .on_link = on_link};
    self->socket.data = self;
    uv_udp_init(server->timer.loop, &self->socket);
    endpoint_format(&server->config->netsio, server->peer);
    int error = connect_socket(self, &server->config->netsio);
    if (error != 0) {
        log_error("sio: cannot reach %s: %s; change sio.netsio", server->peer, uv_strerror(error));
        uv_close((uv_handle_t *)&self->socket, on_closed);
        return NULL;
    }
    netsio_start(&self->link);
    log_info("sio: calling NetSIO at %s", server->peer);
    return &self->base;
}
