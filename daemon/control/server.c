#include "daemon/control/server.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/log.h"
#include "host/memory.h"
#include "host/unix_socket.h"

enum {
    FLUSH_MS = 100
};

struct control_client {
    TAILQ_ENTRY(control_client) link;
    control_server *server;
    uv_pipe_t pipe;
    uv_shutdown_t shutdown;
    size_t length;
    char request[CONTROL_REQUEST_MAX + 1];

    int watches;
    uint64_t unshown;
    bool inward_is_older;
    struct {
        size_t count;
        uint8_t bytes[WATCH_LINE_BYTES];
    } lines[2]; /* outward and inward */
};

static void on_closed(uv_handle_t *pipe) {
    free(pipe->data);
}

static void dismiss(control_client *client) {
    if (!uv_is_closing((uv_handle_t *)&client->pipe)) {
        TAILQ_REMOVE(&client->server->clients, client, link);
        client->server->client_count--;
        uv_close((uv_handle_t *)&client->pipe, on_closed);
    }
}

static void on_written(uv_write_t *write, int status) {
    (void)status;
    free(write->data);
    free(write);
}

/* Takes the text over. */
static void say(control_client *client, char *text) {
    uv_write_t *write = must_allocate(sizeof *write);
    uv_buf_t buffer = uv_buf_init(text, (unsigned)strlen(text));
    write->data = text;
    if (uv_write(write, (uv_stream_t *)&client->pipe, &buffer, 1, on_written) != 0) {
        on_written(write, 0);
    }
}

static void show_line(control_client *client, bool inward) {
    char hex[3 * WATCH_LINE_BYTES + 1] = "";
    char text[WATCH_LINE_BYTES + 1] = "";
    size_t count = client->lines[inward].count;
    client->lines[inward].count = 0;
    if (count == 0 || client->pipe.write_queue_size > WATCH_BACKLOG_MAX) {
        client->unshown += count;
        return;
    }
    if (client->unshown > 0) {
        say(client, must_format("(%" PRIu64 " bytes are not shown)\n", client->unshown));
        client->unshown = 0;
    }
    for (size_t i = 0; i < count; i++) {
        uint8_t byte = client->lines[inward].bytes[i];
        snprintf(&hex[3 * i], sizeof hex - 3 * i, "%02X ", byte);
        text[i] = (char)(byte >= ' ' && byte <= '~' ? byte : '.');
    }
    say(client,
        must_format("%-4s%-*s %s\n", inward ? "in" : "out", 3 * WATCH_LINE_BYTES, hex, text));
}

static void show_lines(control_client *client) {
    show_line(client, client->inward_is_older);
    show_line(client, !client->inward_is_older);
}

static void on_flush(uv_timer_t *timer) {
    control_client *client;
    TAILQ_FOREACH(client, &((control_server *)timer->data)->clients, link) {
        show_lines(client);
    }
}

void control_show_byte(control_server *self, int port, bool inward, uint8_t byte) {
    control_client *client;
    TAILQ_FOREACH(client, &self->clients, link) {
        if (client->watches != port) {
            continue;
        }
        client->inward_is_older =
            client->lines[!inward].count == 0 ? inward : client->inward_is_older;
        client->lines[inward].bytes[client->lines[inward].count++] = byte;
        if (client->lines[inward].count == WATCH_LINE_BYTES) {
            show_lines(client);
        } else if (!uv_is_active((uv_handle_t *)&self->flush)) {
            uv_timer_start(&self->flush, on_flush, FLUSH_MS, 0);
        }
    }
}

static void on_answered(uv_shutdown_t *shutdown, int status) {
    (void)status;
    dismiss(shutdown->handle->data);
}

static void answer(control_client *client) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (out == NULL) {
        dismiss(client);
        return;
    }
    bool succeeded = client->server->serve(client->server, client->request, out, &client->watches);
    fclose(out);
    say(client, must_format("%s\n%s", succeeded ? "ok" : "error", text));
    free(text);
    if (client->watches == WATCHES_NOTHING) {
        uv_read_stop((uv_stream_t *)&client->pipe);
        uv_shutdown(&client->shutdown, (uv_stream_t *)&client->pipe, on_answered);
    }
}

static void on_allocate(uv_handle_t *pipe, size_t suggested, uv_buf_t *buffer) {
    control_client *client = pipe->data;
    (void)suggested;
    *buffer = uv_buf_init(&client->request[client->length],
                          (unsigned)(CONTROL_REQUEST_MAX - client->length));
}

static void on_read(uv_stream_t *pipe, ssize_t count, const uv_buf_t *buffer) {
    control_client *client = pipe->data;
    (void)buffer;
    if (count < 0) {
        dismiss(client);
        return;
    }
    client->length += (size_t)count;
    char *end = memchr(client->request, '\n', client->length);
    if (end != NULL && client->watches == WATCHES_NOTHING) {
        *end = '\0';
        answer(client);
    }
}

static void on_connection(uv_stream_t *listener, int status) {
    control_server *self = listener->data;
    if (status < 0) {
        return;
    }
    if (self->client_count == CONTROL_CLIENTS_MAX) {
        dismiss(TAILQ_FIRST(&self->clients));
    }
    control_client *client = must_allocate(sizeof *client);
    *client = (control_client){.server = self, .watches = WATCHES_NOTHING, .pipe.data = client};
    TAILQ_INSERT_TAIL(&self->clients, client, link);
    self->client_count++;
    uv_pipe_init(listener->loop, &client->pipe, 0);
    uv_stream_t *pipe = (uv_stream_t *)&client->pipe;
    if (uv_accept(listener, pipe) != 0 || uv_read_start(pipe, on_allocate, on_read) != 0) {
        dismiss(client);
    }
}

void control_start(control_server *self, uv_loop_t *loop, const char *path) {
    TAILQ_INIT(&self->clients);
    if (*path == '\0') {
        return;
    }
    int fd = unix_socket_bind(path);
    if (fd < 0) {
        log_warning("control: cannot make %s: %s; spcctl cannot reach this spcd until "
                    "control.socket names another",
                    path,
                    errno == EADDRINUSE ? "another spcd or a file has that name" : strerror(errno));
        return;
    }
    self->path = path;
    self->listener.data = self->flush.data = self;
    uv_timer_init(loop, &self->flush);
    uv_pipe_init(loop, &self->listener, 0);
    uv_pipe_open(&self->listener, fd);
    uv_listen((uv_stream_t *)&self->listener, CONTROL_CLIENTS_MAX, on_connection);
    log_info("control: the socket is %s", path);
}

void control_stop(control_server *self) {
    while (!TAILQ_EMPTY(&self->clients)) {
        show_lines(TAILQ_FIRST(&self->clients));
        dismiss(TAILQ_FIRST(&self->clients));
    }
    if (self->path != NULL) {
        unlink(self->path);
        uv_close((uv_handle_t *)&self->listener, NULL);
        uv_close((uv_handle_t *)&self->flush, NULL);
    }
}
