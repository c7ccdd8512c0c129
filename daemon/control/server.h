/* The control socket. A client sends one line, and gets "ok" or "error" on a line and then text. */
#ifndef DAEMON_CONTROL_SERVER_H
#define DAEMON_CONTROL_SERVER_H

#include <stdio.h>
#include <sys/queue.h>
#include <uv.h>

#include "core/base/base.h"

enum {
    CONTROL_CLIENTS_MAX = 16, /* one more ends the oldest */
    CONTROL_REQUEST_MAX = 64,
    WATCH_LINE_BYTES = 16,
    WATCH_BACKLOG_MAX = 256 * 1024, /* of text that a watcher has not read */
    WATCHES_NOTHING = -1,
};

typedef struct control_client control_client;

typedef struct control_server {
    /* Writes the answer's text, and may set `watches` to a port's index. */
    bool (*serve)(struct control_server *self, const char *request, FILE *out, int *watches);
    const char *path; /* NULL unless it listens */
    uv_pipe_t listener;
    uv_timer_t flush;
    TAILQ_HEAD(, control_client) clients;
    size_t client_count;
} control_server;

/* Set `serve` first. A socket that cannot be had is a warning: the card works without. */
void control_start(control_server *self, uv_loop_t *loop, const char *path);
void control_stop(control_server *self);

void control_show_byte(control_server *self, int port, bool inward, uint8_t byte);

#endif
