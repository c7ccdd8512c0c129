#include "tools/spcweb/sysop/ask.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/memory.h"
#include "host/unix_socket.h"

typedef struct question {
    work_turn turn;
    control_line *line;
    http_exchange *exchange;
    answer_taker take;
    void *context;
    char *request;
    uv_pipe_t pipe;
    uv_timer_t timer;
    FILE *gathered;
    char *answer;
    size_t size;
    char piece[BUFSIZ];
} question;

static void on_timer_closed(uv_handle_t *timer) {
    question *self = timer->data;
    fclose(self->gathered);
    free(self->answer);
    free(self->request);
    free(self);
}

static void on_pipe_closed(uv_handle_t *pipe) {
    uv_close((uv_handle_t *)&((question *)pipe->data)->timer, on_timer_closed);
}

static void finish(void *worker) {
    question *self = worker;
    uv_timer_stop(&self->timer);
    uv_close((uv_handle_t *)&self->pipe, on_pipe_closed);
    turns_leave(&self->line->turns, &self->turn);
}

static void give_up(question *self, const char *why) {
    exchange_answer_text(self->exchange, STATUS_UNAVAILABLE, "%s %s.", self->line->program, why);
    finish(self);
}

static void on_overdue(uv_timer_t *timer) {
    give_up(timer->data, "does not answer");
}

static void hand_on(question *self) {
    static const char OK[] = "ok\n";
    static const char ERROR[] = "error\n";
    self->exchange->abandon = NULL;
    if (strncmp(self->answer, OK, strlen(OK)) == 0) {
        self->take(self->context, self->exchange, &self->answer[strlen(OK)],
                   self->size - strlen(OK));
    } else if (strncmp(self->answer, ERROR, strlen(ERROR)) == 0) {
        exchange_answer_text(self->exchange, STATUS_CONFLICT, "%s", &self->answer[strlen(ERROR)]);
    } else {
        give_up(self, "went away");
        return;
    }
    finish(self);
}

static void on_allocate(uv_handle_t *pipe, size_t suggested, uv_buf_t *buffer) {
    question *self = pipe->data;
    (void)suggested;
    *buffer = uv_buf_init(self->piece, sizeof self->piece);
}

static void on_read(uv_stream_t *pipe, ssize_t count, const uv_buf_t *buffer) {
    question *self = pipe->data;
    fwrite(buffer->base != NULL ? buffer->base : "", 1, count > 0 ? (size_t)count : 0,
           self->gathered);
    if (fflush(self->gathered) != 0 || self->size > ASK_ANSWER_MAX) {
        give_up(self, "gave too long an answer");
    } else if (count < 0) {
        hand_on(self);
    }
}

/* A new socket has room for any request, so one write does. */
static void begin(work_turn *turn) {
    question *self = OWNER_OF(turn, question, turn);
    char *path = self->line->socket_path(self->line->settings);
    int descriptor = unix_socket_connect_now(path);
    if (descriptor < 0) {
        bool is_away = errno == ENOENT || errno == ECONNREFUSED;
        char *why = is_away ? must_format("is not running: nothing listens at %s", path)
                            : must_format("cannot be reached at %s: %s", path, strerror(errno));
        give_up(self, why);
        free(why);
    } else {
        send(descriptor, self->request, strlen(self->request), MSG_NOSIGNAL);
        uv_pipe_open(&self->pipe, descriptor);
        uv_read_start((uv_stream_t *)&self->pipe, on_allocate, on_read);
    }
    free(path);
}

void ask(control_line *line, http_exchange *exchange, const char *request, answer_taker take,
         void *context) {
    question *self = must_allocate(sizeof *self);
    *self = (question){
        {.begin = begin}, line, exchange, take, context, .request = must_format("%s\n", request)};
    self->gathered = open_memstream(&self->answer, &self->size);
    self->pipe.data = self->timer.data = exchange->worker = self;
    exchange->abandon = finish;
    uv_pipe_init(line->loop, &self->pipe, 0);
    uv_timer_init(line->loop, &self->timer);
    uv_timer_start(&self->timer, on_overdue, 1000ULL * line->patience_seconds, 0);
    turns_join(&line->turns, &self->turn);
}
