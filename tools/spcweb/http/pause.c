#include "tools/spcweb/http/pause.h"

#include <fcntl.h>
#include <libwebsockets.h>

#include "host/memory.h"

struct socket_pause {
    uv_poll_t poll;
    struct lws *socket;
    int descriptor; /* a copy, since libuv watches each one only once */
};

void pause_resume(struct lws *socket) {
    lws_rx_flow_control(socket, 1);
    lws_callback_on_writable(socket);
}

static void on_event(uv_poll_t *poll, int status, int events) {
    const socket_pause *self = poll->data;
    uv_poll_stop(poll);
    pause_resume(self->socket);
    if (status != 0 || (events & UV_WRITABLE) == 0) {
        lws_set_timeout(self->socket, PENDING_TIMEOUT_HTTP_CONTENT, LWS_TO_KILL_SYNC);
    }
}

socket_pause *pause_start(uv_loop_t *loop, struct lws *socket, int descriptor,
                          bool until_writable) {
    int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    if (copy < 0) {
        return NULL;
    }
    socket_pause *self = must_allocate(sizeof *self);
    *self = (socket_pause){.poll.data = self, .socket = socket, .descriptor = copy};
    uv_poll_init(loop, &self->poll, copy);
    uv_poll_start(&self->poll, until_writable ? UV_WRITABLE : UV_DISCONNECT, on_event);
    lws_rx_flow_control(socket, 0);
    return self;
}

static void on_closed(uv_handle_t *poll) {
    socket_pause *self = poll->data;
    close(self->descriptor);
    free(self);
}

void pause_free(socket_pause **self) {
    if (*self != NULL) {
        uv_close((uv_handle_t *)&(*self)->poll, on_closed);
    }
    *self = NULL;
}
