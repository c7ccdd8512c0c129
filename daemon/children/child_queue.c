#include "daemon/children/child_queue.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/log.h"
#include "host/memory.h"

enum {
    NICENESS = 10 /* calls come first */
};

struct child_queue_task {
    STAILQ_ENTRY(child_queue_task) link;
    child_queue *owner;
    char *file;      /* or an event's subject */
    char *variables; /* NULL for a file */
    uv_process_t process;
    uv_pipe_t pipe;
    uv_timer_t timer;
    unsigned open_handles;
    bool running, overdue, succeeded;
    size_t said_length;
    char said[CHILD_QUEUE_OUTPUT_MAX + 1];
};

static void start_first(child_queue *self);

static bool may_log(const child_queue_task *task) {
    return task->variables == NULL || log_allows(&task->owner->event_lines);
}

static void on_closed(uv_handle_t *handle) {
    child_queue_task *task = handle->data;
    child_queue *self = task->owner;
    if (--task->open_handles > 0) {
        return;
    }
    STAILQ_REMOVE_HEAD(&self->tasks, link);
    self->count--;
    start_first(self);
    if (self->on_done != NULL) {
        self->on_done(self, task->file, task->succeeded);
    }
    free(task->variables);
    free(task->file);
    free(task);
}

static void finish(child_queue_task *task) {
    task->running = false;
    uv_close((uv_handle_t *)&task->pipe, on_closed);
    uv_close((uv_handle_t *)&task->timer, on_closed);
    if (task->process.data != NULL) {
        uv_close((uv_handle_t *)&task->process, on_closed);
    }
}

/* What does not fit is read into a bin, so that the command never blocks on us. */
static void on_allocate(uv_handle_t *handle, size_t suggested, uv_buf_t *buffer) {
    static char bin[4096];
    child_queue_task *task = handle->data;
    size_t room = CHILD_QUEUE_OUTPUT_MAX - task->said_length;
    (void)suggested;
    *buffer = room > 0 ? uv_buf_init(&task->said[task->said_length], (unsigned)room)
                       : uv_buf_init(bin, sizeof bin);
}

static void on_read(uv_stream_t *pipe, ssize_t count, const uv_buf_t *buffer) {
    child_queue_task *task = pipe->data;
    (void)buffer;
    if (count > 0 && task->said_length < CHILD_QUEUE_OUTPUT_MAX) {
        task->said_length += (size_t)count;
    }
}

/* The pipe may outlive the command, in a program that it left running, so its end is not awaited.
 */
static void log_what_it_said(child_queue_task *task) {
    uv_os_fd_t fd = -1;
    uv_fileno((uv_handle_t *)&task->pipe, &fd);
    ssize_t count =
        read(fd, &task->said[task->said_length], CHILD_QUEUE_OUTPUT_MAX - task->said_length);
    task->said[task->said_length + (count > 0 ? (size_t)count : 0)] = '\0';
    for (char *rest = task->said, *line; (line = strsep(&rest, "\n")) != NULL;) {
        if (*line != '\0' && may_log(task)) {
            log_info("%s: %s", task->owner->section, line);
        }
    }
}

static void on_exit_of(uv_process_t *process, int64_t status, int signal_number) {
    child_queue_task *task = process->data;
    const child_queue *self = task->owner;
    log_what_it_said(task);
    task->succeeded = status == 0 && signal_number == 0;
    bool complains = !task->succeeded && may_log(task);
    if (complains && task->overdue) {
        log_error("%s: %s took too long over %s, and was ended", self->section, self->title,
                  task->file);
    } else if (complains) {
        log_error("%s: %s failed on %s with %s %d", self->section, self->title, task->file,
                  signal_number ? "signal" : "status", signal_number ? signal_number : (int)status);
    }
    finish(task);
}

static void kill_task(child_queue_task *task) {
    if (task->running) {
        task->overdue = true;
        uv_kill(-task->process.pid, SIGKILL);
    }
}

static void on_timeout(uv_timer_t *timer) {
    kill_task(timer->data);
}

/* The task's variables, which it cuts apart, and those of ours that they do not replace. */
static char **make_environment(child_queue_task *task) {
    size_t count = 0;
    while (environ[count] != NULL) {
        count++;
    }
    char **all = must_allocate((count + strlen(task->variables) + 2) * sizeof *all);
    size_t own = 0;
    for (char *rest = task->variables; rest != NULL;) {
        all[own++] = strsep(&rest, "\n");
    }
    for (size_t i = 0, used = own; i < count; i++) {
        size_t twin = 0;
        while (twin < own && strncmp(all[twin], environ[i], strcspn(environ[i], "=") + 1) != 0) {
            twin++;
        }
        if (twin == own) {
            all[used++] = environ[i];
        }
    }
    return all;
}

/* Detached, it has a process group of its own: Ctrl-C leaves it to finish, and a kill gets it all.
 */
static int spawn(child_queue_task *task) {
    const child_queue *self = task->owner;
    size_t count = 0;
    while (self->command[count] != NULL) {
        count++;
    }
    uv_file ends[2];
    int error = uv_pipe(ends, UV_NONBLOCK_PIPE, 0);
    if (error != 0) {
        return error;
    }
    char **arguments = must_allocate((count + 2) * sizeof *arguments);
    memcpy(arguments, self->command, count * sizeof *arguments);
    arguments[count] = task->variables == NULL ? task->file : NULL;
    uv_stdio_container_t output = {UV_INHERIT_FD, {.fd = ends[1]}};
    uv_stdio_container_t stdio[] = {{.flags = UV_IGNORE}, output, output};
    uv_process_options_t options = {.exit_cb = on_exit_of,
                                    .file = arguments[0],
                                    .args = arguments,
                                    .env = task->variables != NULL ? make_environment(task) : NULL,
                                    .cwd = self->folder,
                                    .flags = UV_PROCESS_DETACHED,
                                    .stdio_count = COUNT_OF(stdio),
                                    .stdio = stdio};
    task->process.data = task;
    task->open_handles++;
    error = uv_spawn(self->loop, &task->process, &options);
    close(ends[1]);
    free(arguments);
    free(options.env);
    uv_pipe_open(&task->pipe, ends[0]);
    return error;
}

static void start_first(child_queue *self) {
    child_queue_task *task = STAILQ_FIRST(&self->tasks);
    if (task == NULL) {
        return;
    }
    task->pipe.data = task->timer.data = task;
    task->open_handles = 2;
    uv_pipe_init(self->loop, &task->pipe, 0);
    uv_timer_init(self->loop, &task->timer);
    int error = self->cancelled || self->command[0] == NULL ? UV_ECANCELED : spawn(task);
    if (error != 0) {
        if (may_log(task)) {
            log_error("%s: cannot run %s on %s: %s", self->section,
                      self->command[0] ? self->command[0] : self->title, task->file,
                      self->cancelled ? "spcd is stopping" : uv_strerror(error));
        }
        finish(task);
        return;
    }
    task->running = true;
    uv_os_setpriority(task->process.pid, NICENESS);
    uv_read_start((uv_stream_t *)&task->pipe, on_allocate, on_read);
    if (self->timeout_ms > 0) {
        uv_timer_start(&task->timer, on_timeout, self->timeout_ms, 0);
    }
}

void child_queue_init(child_queue *self) {
    STAILQ_INIT(&self->tasks);
    self->grace.data = self;
    uv_timer_init(self->loop, &self->grace);
    uv_unref((uv_handle_t *)&self->grace);
}

static void add(child_queue *self, const char *file, const char *variables) {
    child_queue_task *task = must_allocate(sizeof *task);
    task->owner = self;
    task->file = must_format("%s", file);
    task->variables = variables != NULL ? must_format("%s", variables) : NULL;
    STAILQ_INSERT_TAIL(&self->tasks, task, link);
    if (self->count++ == 0) {
        start_first(self);
    }
}

void child_queue_add(child_queue *self, const char *file) {
    if (self->count < CHILD_QUEUE_QUEUE_MAX) {
        add(self, file, NULL);
        return;
    }
    log_error("%s: %d jobs wait for %s, so %s is passed over", self->section, CHILD_QUEUE_QUEUE_MAX,
              self->title, file);
    self->on_done(self, file, false);
}

void child_queue_add_event(child_queue *self, const char *subject, const char *variables) {
    if (self->count < CHILD_QUEUE_QUEUE_MAX) {
        add(self, subject, variables);
    } else {
        log_limited(&self->event_lines, "%s: %d events wait for %s, so %s is passed over",
                    self->section, CHILD_QUEUE_QUEUE_MAX, self->title, subject);
    }
}

static void on_grace_over(uv_timer_t *timer) {
    child_queue *self = timer->data;
    self->cancelled = true;
    if (self->count > 0) {
        kill_task(STAILQ_FIRST(&self->tasks));
    }
}

void child_queue_stop(child_queue *self, unsigned grace_ms) {
    uv_timer_start(&self->grace, on_grace_over, grace_ms, 0);
}

void child_queue_close(child_queue *self) {
    uv_close((uv_handle_t *)&self->grace, NULL);
}
