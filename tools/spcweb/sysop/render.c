#include "tools/spcweb/sysop/render.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/memory.h"
#include "host/own_files.h"

enum {
    COMPLAINT_MAX = 400
};

typedef struct rendering {
    work_turn turn;
    render_line *line;
    http_exchange *exchange; /* NULL once the browser has gone */
    const char *type;
    char *command[1 + RENDER_WORDS_MAX + 1];
    FILE *output, *complaints;
    uv_process_t child;
    uv_timer_t timer;
    bool has_child;
} rendering;

static void on_timer_closed(uv_handle_t *timer) {
    rendering *self = timer->data;
    FILE *files[] = {self->output, self->complaints};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        if (files[i] != NULL) {
            fclose(files[i]);
        }
    }
    for (char **word = self->command; *word != NULL; word++) {
        free(*word);
    }
    free(self);
}

static void on_child_closed(uv_handle_t *child) {
    uv_close((uv_handle_t *)&((rendering *)child->data)->timer, on_timer_closed);
}

static void finish(rendering *self) {
    uv_timer_stop(&self->timer);
    if (self->has_child) {
        uv_close((uv_handle_t *)&self->child, on_child_closed);
    } else {
        uv_close((uv_handle_t *)&self->timer, on_timer_closed);
    }
    turns_leave(&self->line->turns, &self->turn);
}

static void on_child_exit(uv_process_t *child, int64_t status, int signal) {
    rendering *self = child->data;
    char complaint[COMPLAINT_MAX + 1] = "";
    if (self->exchange != NULL && status == 0 && signal == 0) {
        exchange_answer_file(self->exchange, self->type,
                             fcntl(fileno(self->output), F_DUPFD_CLOEXEC, 0));
    } else if (self->exchange != NULL) {
        bool has_spoken =
            signal == 0 && pread(fileno(self->complaints), complaint, COMPLAINT_MAX, 0) > 0;
        exchange_answer_text(self->exchange, STATUS_CONFLICT, "%s",
                             has_spoken ? complaint : "spcprint failed, or took over a minute.");
    }
    finish(self);
}

static void on_overdue(uv_timer_t *timer) {
    uv_process_kill(&((rendering *)timer->data)->child, SIGKILL);
}

static void abandon(void *worker) {
    rendering *self = worker;
    self->exchange = NULL;
    if (self->has_child) {
        uv_process_kill(&self->child, SIGKILL);
    } else {
        finish(self);
    }
}

static int spawn(rendering *self) {
    if ((self->output = tmpfile()) == NULL || (self->complaints = tmpfile()) == NULL) {
        return uv_translate_sys_error(errno);
    }
    uv_stdio_container_t streams[] = {
        {.flags = UV_IGNORE},
        {UV_INHERIT_FD, .data.fd = fileno(self->output)},
        {UV_INHERIT_FD, .data.fd = fileno(self->complaints)},
    };
    self->has_child = true; /* even one that fails to start must be closed */
    return uv_spawn(self->line->loop, &self->child,
                    &(uv_process_options_t){.exit_cb = on_child_exit,
                                            .file = self->command[0],
                                            .args = self->command,
                                            .stdio_count = COUNT_OF(streams),
                                            .stdio = streams});
}

static void begin(work_turn *turn) {
    rendering *self = OWNER_OF(turn, rendering, turn);
    int error = spawn(self);
    if (error != 0) {
        exchange_answer_text(self->exchange, STATUS_UNAVAILABLE, "spcprint cannot be run: %s.",
                             uv_strerror(error));
        finish(self);
        return;
    }
    uv_os_setpriority(self->child.pid, UV_PRIORITY_BELOW_NORMAL);
    uv_timer_start(&self->timer, on_overdue, 1000ULL * RENDER_SECONDS, 0);
}

void render(render_line *line, http_exchange *exchange, const char *type,
            const char *const *words) {
    rendering *self = must_allocate(sizeof *self);
    *self =
        (rendering){{.begin = begin}, line, exchange, type, .command = {own_program("spcprint")}};
    for (size_t i = 0; i < RENDER_WORDS_MAX && words[i] != NULL; i++) {
        self->command[1 + i] = must_format("%s", words[i]);
    }
    self->child.data = self->timer.data = exchange->worker = self;
    exchange->abandon = abandon;
    uv_timer_init(line->loop, &self->timer);
    turns_join(&line->turns, &self->turn);
}
