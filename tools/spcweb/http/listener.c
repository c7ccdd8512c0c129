#include "tools/spcweb/http/listener.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/tcp.h>

#include "host/log.h"

static void turn_on(int descriptor, int level, int option) {
    setsockopt(descriptor, level, option, &(int){1}, sizeof(int));
}

/* A name with both kinds of address listens on IPv4, as spcd's do. Returns NULL, or the cause. */
static const char *bind_to(web_listener *self, const endpoint *wanted) {
    struct addrinfo *found = NULL;
    char port[sizeof "65535"];
    snprintf(port, sizeof port, "%u", wanted->port);
    int error =
        getaddrinfo(wanted->host, port, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &found);
    if (error != 0 || found == NULL) {
        return gai_strerror(error);
    }
    const struct addrinfo *choice = found;
    for (const struct addrinfo *next = found; next != NULL; next = next->ai_next) {
        choice = choice->ai_family != AF_INET && next->ai_family == AF_INET ? next : choice;
    }
    self->descriptor = socket(choice->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    turn_on(self->descriptor, SOL_SOCKET, SO_REUSEADDR);
    bool listens = self->descriptor >= 0 &&
                   bind(self->descriptor, choice->ai_addr, choice->ai_addrlen) == 0 &&
                   listen(self->descriptor, CONNECTIONS_MAX) == 0;
    error = errno;
    freeaddrinfo(found);
    return listens ? NULL : strerror(error);
}

bool listener_bind(web_listener *self, web_site *site) {
    const char *fault = bind_to(self, &site->settings->listen);
    if (fault != NULL) {
        char text[ENDPOINT_TEXT_SIZE];
        endpoint_format(&site->settings->listen, text);
        log_error("%s: cannot listen on %s: %s; --%s names another address", site->name, text,
                  fault, site->name);
        return false;
    }
    struct sockaddr_storage bound = {0};
    getsockname(self->descriptor, (struct sockaddr *)&bound, &(socklen_t){sizeof bound});
    self->address = ip_from_socket((struct sockaddr *)&bound);
    site->is_public = !ip_is_loopback(&self->address);
    self->connections.site = site;
    TAILQ_INIT(&self->connections.all);
    return true;
}

static void on_knock(uv_poll_t *watch, int status, int events) {
    web_listener *self = watch->data;
    struct sockaddr_storage from = {0};
    (void)status;
    (void)events;
    int descriptor = accept4(self->descriptor, (struct sockaddr *)&from, &(socklen_t){sizeof from},
                             SOCK_NONBLOCK | SOCK_CLOEXEC);
    if (descriptor >= 0) {
        ip_address peer = ip_from_socket((struct sockaddr *)&from);
        turn_on(descriptor, IPPROTO_TCP, TCP_NODELAY);
        connections_add(&self->connections, descriptor, &peer);
    } else if (errno == EMFILE || errno == ENFILE) {
        connections_end_stalest(&self->connections);
    }
}

void listener_start(web_listener *self, uv_loop_t *loop, struct lws_vhost *host) {
    self->connections.loop = loop;
    self->connections.host = host;
    self->watch.data = self;
    uv_poll_init(loop, &self->watch, self->descriptor);
    uv_poll_start(&self->watch, UV_READABLE, on_knock);
}

void listener_stop(web_listener *self) {
    if (self->connections.host != NULL) {
        uv_close((uv_handle_t *)&self->watch, NULL);
    }
    if (self->connections.site != NULL) {
        close(self->descriptor);
    }
}
