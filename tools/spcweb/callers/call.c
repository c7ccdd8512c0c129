#include "tools/spcweb/callers/call.h"

#include <arpa/inet.h>
#include <errno.h>

#include "host/memory.h"
#include "host/unix_socket.h"
#include "tools/spcweb/http/connection.h"
#include "tools/spcweb/sockets.h"

enum {
    CLOSE_TRY_LATER = 1013, /* in IANA's list of WebSocket close codes */
};

typedef struct web_call {
    socket_peer peer;
    web_calls *calls;
    struct lws *socket; /* NULL once it has gone */
    uv_pipe_t door;
    uv_timer_t timer;
    bool is_closing;
    const char *refusal;
    bool has_ended; /* nothing more will come from the board */
    size_t count;
    uint8_t for_browser[LWS_PRE + SOCKET_FRAME_MAX];
} web_call;

typedef struct held_bytes {
    uv_write_t write;
    char bytes[];
} held_bytes;

static uv_stream_t *door_of(web_call *self) {
    return (uv_stream_t *)&self->door;
}

static void on_allocate(uv_handle_t *door, size_t suggested, uv_buf_t *buffer) {
    web_call *self = door->data;
    (void)suggested;
    *buffer = uv_buf_init((char *)&self->for_browser[LWS_PRE], SOCKET_FRAME_MAX);
}

static void on_read(uv_stream_t *door, ssize_t count, const uv_buf_t *buffer) {
    web_call *self = door->data;
    (void)buffer;
    if (count != 0) {
        uv_read_stop(door);
        self->has_ended = count < 0;
        self->count = count < 0 ? 0 : (size_t)count;
        lws_callback_on_writable(self->socket);
    }
}

/* Debian's libwebsockets drops the closing frame if its own callback for writing asks to close. */
static void on_time_to_close(uv_timer_t *timer) {
    web_call *self = timer->data;
    const char *why = self->refusal != NULL ? self->refusal : "";
    lws_close_reason(self->socket,
                     *why ? (enum lws_close_status)CLOSE_TRY_LATER : LWS_CLOSE_STATUS_NORMAL,
                     (unsigned char *)why, strlen(why));
    lws_set_timeout(self->socket, PENDING_TIMEOUT_CLOSE_SEND, LWS_TO_KILL_SYNC);
}

static bool send_to_browser(socket_peer *peer) {
    web_call *self = OWNER_OF(peer, web_call, peer);
    if (self->has_ended && !self->is_closing) {
        self->is_closing = true;
        uv_timer_start(&self->timer, on_time_to_close, 0, 0);
    }
    if (self->count > 0) {
        int sent =
            lws_write(self->socket, &self->for_browser[LWS_PRE], self->count, LWS_WRITE_BINARY);
        self->count = 0;
        uv_read_start(door_of(self), on_allocate, on_read);
        return sent >= 0;
    }
    return true;
}

static void on_written(uv_write_t *write, int status) {
    web_call *self = write->handle->data;
    (void)status;
    free(OWNER_OF(write, held_bytes, write));
    if (self->socket != NULL && uv_stream_get_write_queue_size(door_of(self)) == 0) {
        lws_rx_flow_control(self->socket, 1);
    }
}

/* A door that fails is left to the reading side, which first gets the board's last words. */
static void send_to_board(socket_peer *peer, const uint8_t *bytes, size_t count) {
    web_call *self = OWNER_OF(peer, web_call, peer);
    uv_buf_t buffer = uv_buf_init((char *)bytes, (unsigned)count);
    int sent = self->has_ended ? UV_EPIPE : uv_try_write(door_of(self), &buffer, 1);
    size_t rest = sent == UV_EAGAIN ? count : sent < 0 ? 0 : count - (size_t)sent;
    if (rest > 0) {
        held_bytes *held = must_allocate(sizeof *held + rest);
        buffer = uv_buf_init(memcpy(held->bytes, &bytes[count - rest], rest), (unsigned)rest);
        if (uv_write(&held->write, door_of(self), &buffer, 1, on_written) == 0) {
            lws_rx_flow_control(self->socket, 0);
        } else {
            free(held);
        }
    }
}

static void on_timer_closed(uv_handle_t *timer) {
    free(timer->data);
}

static void on_door_closed(uv_handle_t *door) {
    uv_close((uv_handle_t *)&((web_call *)door->data)->timer, on_timer_closed);
}

static void end_call(socket_peer *peer) {
    web_call *self = OWNER_OF(peer, web_call, peer);
    self->socket = NULL;
    self->calls->count--;
    uv_timer_stop(&self->timer);
    uv_close((uv_handle_t *)&self->door, on_door_closed);
}

/* In version 1 of the PROXY protocol. */
static void name_visitor(web_call *self, const ip_address *visitor) {
    char address[INET6_ADDRSTRLEN] = "";
    inet_ntop(AF_INET6, visitor->bytes, address, sizeof address);
    char *header = must_format("PROXY TCP6 %s ::1 %u 0\r\n", address, visitor->port);
    send_to_board(&self->peer, (const uint8_t *)header, strlen(header));
    free(header);
}

/* Returns NULL, or what the visitor is told. */
static const char *knock(web_call *self) {
    web_calls *calls = self->calls;
    if (calls->count > CALLS_MAX) {
        return "Too many are calling. Please call again later.";
    }
    char *path = sockets_door(calls->settings);
    int descriptor = unix_socket_connect_now(path);
    if (descriptor < 0) {
        log_limited(
            &calls->failures, "callers: cannot reach spcd at %s: %s; %s", path, strerror(errno),
            errno == EACCES ? "this user must be in its control.door_group"
                            : "is it running? --control or [sockets] spcd names its socket");
    } else {
        uv_pipe_open(&self->door, descriptor);
        uv_read_start(door_of(self), on_allocate, on_read);
    }
    free(path);
    return descriptor < 0 ? "The board is not running. Please call again later." : NULL;
}

socket_peer *call_open(web_calls *calls, struct lws *socket, const ip_address *visitor) {
    web_call *self = must_allocate(sizeof *self);
    self->peer = (socket_peer){send_to_board, send_to_browser, end_call};
    self->calls = calls;
    self->socket = socket;
    self->door.data = self->timer.data = self;
    uv_timer_init(calls->loop, &self->timer);
    uv_pipe_init(calls->loop, &self->door, 0);
    calls->count++;
    self->refusal = knock(self);
    self->has_ended = self->refusal != NULL;
    if (self->has_ended) {
        lws_callback_on_writable(socket);
    } else {
        name_visitor(self, visitor);
    }
    return &self->peer;
}
