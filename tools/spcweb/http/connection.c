#include "tools/spcweb/http/connection.h"

#include "host/memory.h"
#include "tools/spcweb/http/pause.h"

struct connection {
    TAILQ_ENTRY(connection) link;
    connections *others;
    int descriptor;
    ip_address peer;
    http_exchange exchange;
    socket_pause *pause;
    socket_peer *far; /* once it is a WebSocket */
    bool is_listed, is_busy, awaits_body;
};

enum {
    GO_ON = 0,
    CLOSE = -1,
};

static void unlist(connection *self) {
    TAILQ_REMOVE(&self->others->all, self, link);
    self->others->count--;
    self->is_listed = false;
}

static void list_as_newest(connection *self) {
    TAILQ_INSERT_TAIL(&self->others->all, self, link);
    self->others->count++;
    self->is_listed = true;
}

/* Returns false, having answered. A body that is refused is not read, so the connection ends. */
static bool take_request(connection *self) {
    web_site *site = self->others->site;
    http_exchange *exchange = &self->exchange;
    if (self->is_listed) {
        unlist(self);
        list_as_newest(self);
    }
    self->is_busy = true;
    const char *fault =
        request_read(&exchange->request, exchange->socket, &self->peer, &site->settings->proxy);
    exchange->is_last = true;
    if (fault != NULL) {
        exchange_answer_text(exchange, STATUS_BAD_REQUEST, "%s", fault);
    } else if (exchange->request.method == METHOD_OTHER) {
        exchange_answer_text(exchange, STATUS_WRONG_METHOD, "There are GET, HEAD and POST.");
    } else if (site->admit(site, exchange)) {
        exchange->is_last = false;
    }
    return !exchange->is_last;
}

static void pause_if_held_up(connection *self) {
    struct lws *socket = self->exchange.socket;
    bool is_being_made = self->is_busy && self->exchange.head == NULL;
    pause_free(&self->pause);
    if (is_being_made || lws_send_pipe_choked(socket)) {
        self->pause = pause_start(self->others->loop, socket, self->descriptor, !is_being_made);
    }
}

static void serve(connection *self) {
    lws_set_timeout(self->exchange.socket, PENDING_TIMEOUT_HTTP_CONTENT, EXCHANGE_WAIT_SECONDS);
    self->others->site->serve(self->others->site, &self->exchange);
    pause_if_held_up(self);
}

static int on_request(connection *self) {
    if (self->is_busy) {
        return CLOSE;
    }
    if (!take_request(self)) {
        exchange_send(&self->exchange);
        return CLOSE;
    }
    self->awaits_body = self->exchange.request.body_size > 0;
    if (!self->awaits_body) {
        serve(self);
    }
    return GO_ON;
}

static int on_body(connection *self, const void *bytes, size_t count) {
    http_request *request = &self->exchange.request;
    if (!self->awaits_body || count > request->body_size - request->body_length) {
        return count == 0 ? GO_ON : CLOSE;
    }
    memcpy(&request->body[request->body_length], bytes, count);
    request->body_length += count;
    return GO_ON;
}

static int on_body_whole(connection *self) {
    if (self->awaits_body) {
        self->awaits_body = false;
        serve(self);
    }
    return GO_ON;
}

static int on_writable(connection *self) {
    if (self->exchange.head == NULL) {
        return GO_ON;
    }
    exchange_progress progress = exchange_send(&self->exchange);
    if (progress == EXCHANGE_SENT) {
        exchange_clear(&self->exchange);
        self->is_busy = false;
    }
    if (progress == EXCHANGE_FAILED ||
        (progress == EXCHANGE_SENT && lws_http_transaction_completed(self->exchange.socket) != 0)) {
        return CLOSE;
    }
    pause_if_held_up(self);
    return GO_ON;
}

static int on_upgrade(connection *self, const char *protocol) {
    const char *path = self->others->site->socket_path;
    http_exchange *exchange = &self->exchange;
    if (self->is_busy) {
        return CLOSE;
    }
    if (take_request(self)) {
        if (path != NULL && strcmp(exchange->request.path, path) == 0 &&
            exchange->request.method == METHOD_GET && strcasecmp(protocol, "websocket") == 0) {
            return GO_ON;
        }
        exchange->is_last = true;
        exchange_answer_text(exchange, STATUS_NOT_FOUND, "There is no such upgrade here.");
    }
    exchange_send(exchange);
    return CLOSE;
}

static int refuse_frame(connection *self, enum lws_close_status status, const char *why) {
    lws_close_reason(self->exchange.socket, status, (unsigned char *)why, strlen(why));
    return CLOSE;
}

/* A frame's first piece tells its whole size, so nothing of one that is too long is passed on. */
static int on_frame(connection *self, const uint8_t *bytes, size_t count) {
    size_t rest = lws_remaining_packet_payload(self->exchange.socket);
    if (rest > SOCKET_FRAME_MAX || count + rest > SOCKET_FRAME_MAX) {
        return refuse_frame(self, LWS_CLOSE_STATUS_MESSAGE_TOO_LARGE,
                            "A frame holds at most 4096 bytes.");
    }
    if (!lws_frame_is_binary(self->exchange.socket)) {
        return refuse_frame(self, LWS_CLOSE_STATUS_UNACCEPTABLE_OPCODE, "Frames must be binary.");
    }
    if (count > 0) {
        self->far->receive(self->far, bytes, count);
    }
    return GO_ON;
}

/* Nothing may touch the socket after this, though libwebsockets frees it later. */
static void on_closed(connection *self) {
    pause_free(&self->pause);
    exchange_clear(&self->exchange);
    if (self->far != NULL) {
        self->far->close(self->far);
    }
    if (self->is_listed) {
        unlist(self);
    } else {
        self->others->closing--;
    }
    lws_set_opaque_user_data(self->exchange.socket, NULL);
    free(self);
}

static int on_event(struct lws *socket, enum lws_callback_reasons reason, void *user, void *in,
                    size_t count) {
    connection *self = socket != NULL ? lws_get_opaque_user_data(socket) : NULL;
    (void)user;
    if (self == NULL) {
        return GO_ON;
    }
    switch (reason) {
    case LWS_CALLBACK_HTTP:
        return on_request(self);
    case LWS_CALLBACK_HTTP_BODY:
        return on_body(self, in, count);
    case LWS_CALLBACK_HTTP_BODY_COMPLETION:
        return on_body_whole(self);
    case LWS_CALLBACK_HTTP_WRITEABLE:
        return on_writable(self);
    case LWS_CALLBACK_HTTP_CONFIRM_UPGRADE:
        return on_upgrade(self, in);
    case LWS_CALLBACK_ESTABLISHED:
        self->far = self->others->site->open_socket(self->others->site, &self->exchange);
        return GO_ON;
    case LWS_CALLBACK_RECEIVE:
        return on_frame(self, in, count);
    case LWS_CALLBACK_SERVER_WRITEABLE:
        return self->far->send(self->far) ? GO_ON : CLOSE;
    case LWS_CALLBACK_CLOSED:
    case LWS_CALLBACK_CLOSED_HTTP:
    case LWS_CALLBACK_WSI_DESTROY:
        on_closed(self);
        return GO_ON;
    default:
        return GO_ON;
    }
}

const struct lws_protocols CONNECTION_PROTOCOLS[] = {
    {.name = "binary", .callback = on_event, .rx_buffer_size = SOCKET_FRAME_MAX},
    {.name = NULL},
};

void connections_end_stalest(connections *self) {
    connection *stalest;
    TAILQ_FOREACH(stalest, &self->all, link) {
        if (stalest->far == NULL) {
            unlist(stalest);
            self->closing++;
            lws_set_timeout(stalest->exchange.socket, PENDING_TIMEOUT_HTTP_CONTENT,
                            LWS_TO_KILL_ASYNC);
            shutdown(stalest->descriptor, SHUT_RDWR);
            return;
        }
    }
}

void connections_add(connections *self, int descriptor, const ip_address *peer) {
    if (self->count == CONNECTIONS_MAX) {
        connections_end_stalest(self);
    }
    if (self->count == CONNECTIONS_MAX) {
        close(descriptor);
        return;
    }
    struct lws *socket = lws_adopt_socket_vhost(self->host, descriptor); /* or it closes it */
    if (socket != NULL) {
        connection *added = must_allocate(sizeof *added);
        *added = (connection){.others = self, .descriptor = descriptor, .peer = *peer};
        added->exchange = (http_exchange){.socket = socket, .page_policy = self->site->page_policy};
        list_as_newest(added);
        lws_set_opaque_user_data(socket, added);
    }
}
