#include "daemon/ssh/client.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "daemon/ssh/command.h"
#include "host/memory.h"

enum {
    USUAL_COLUMNS = 80,
    USUAL_ROWS = 24,
    DRAIN_CHECK_MS = 20,
    LAST_WORDS_MS = 250, /* from a hang-up until ssh is told to go */
    KILL_MS = 1000,
};

struct ssh_client {
    ssh_setup setup;
    net_stream *stream; /* NULL once the owner has ended the client */
    int terminal;       /* the pty's far side. Ours stays open until all in it has been read */
    uv_process_t process;
    uv_pipe_t messages;
    uv_timer_t timer;
    unsigned open_handles;
    bool runs, is_reported, is_connected, is_logged_on, was_told_to_go;

    int error;
    char cause[SSH_LINE_MAX + 1];
    size_t shown; /* bytes of its messages that were put in the stream */
    size_t length;
    char line[SSH_LINE_MAX + 1];
    char buffer[1024];
};

/* What ssh's messages mean. The first that comes counts. */
static const struct {
    const char *text;
    int error;
} FAILURES[] = {
    {"REMOTE HOST IDENTIFICATION HAS CHANGED", SSH_KEY_CHANGED},
    {"REVOKED HOST KEY DETECTED", SSH_KEY_CHANGED},
    {": Connection refused", UV_ECONNREFUSED},
    {": Connection timed out", UV_ETIMEDOUT},
    {": No route to host", UV_EHOSTUNREACH},
    {": Network is unreachable", UV_ENETUNREACH},
};

static void report(ssh_client *self, bool is_connected) {
    if (!self->is_reported && self->stream != NULL) {
        self->is_reported = true;
        self->is_connected = is_connected;
        self->setup.on_done(self->setup.owner, is_connected ? self->stream : NULL,
                            self->error != 0 ? self->error : SSH_FAILED, self->cause);
    }
}

static void on_first_text(net_stream *stream) {
    ssh_client *self = stream->owner;
    if (stream->input.count > self->shown) {
        report(self, true);
    }
}

/* Until we are logged on, ssh passes on the host's banner and says when a password is wrong. */
static void show(ssh_client *self, const char *line) {
    net_stream *stream = self->stream;
    if (queue_room(&stream->input) >= strlen(line) + QUEUE_CAPACITY / 2) {
        self->shown += strlen(line) + 2;
        queue_write(&stream->input, line, strlen(line));
        queue_write(&stream->input, "\r\n", 2);
    }
    if (self->is_connected && stream->on_change != NULL) {
        stream->on_change(stream);
    }
}

static void take_line(ssh_client *self, const char *line) {
    if (self->is_logged_on || self->stream == NULL) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(FAILURES) && self->error == 0; i++) {
        self->error = strstr(line, FAILURES[i].text) != NULL ? FAILURES[i].error : 0;
    }
    if (strstr(line, "no such identity") == line) {
        return;
    }
    if (*line != '\0') {
        snprintf(self->cause, sizeof self->cause, "%s", line);
    }
    if (strstr(line, "Authenticated to ") == line) {
        self->is_logged_on = true;
        report(self, true);
    } else if (strstr(line, "Warning: Permanently added") == line) {
        log_info("%s: ssh: %s", self->setup.name, line);
    } else if (strstr(line, "Failed to add the host") == line) {
        log_limited(self->setup.notices, "%s: ssh: %s", self->setup.name, line);
    } else {
        show(self, line);
    }
}

static void take_messages(ssh_client *self, ssize_t count) {
    for (ssize_t i = 0; i < count; i++) {
        if (self->buffer[i] == '\n') {
            self->line[self->length] = '\0';
            self->length = 0;
            take_line(self, self->line);
        } else if (self->buffer[i] != '\r' && self->length < SSH_LINE_MAX) {
            self->line[self->length++] = self->buffer[i];
        }
    }
}

static void on_allocate(uv_handle_t *handle, size_t suggested, uv_buf_t *buffer) {
    ssh_client *self = handle->data;
    (void)suggested;
    *buffer = uv_buf_init(self->buffer, sizeof self->buffer);
}

static void on_read(uv_stream_t *pipe, ssize_t count, const uv_buf_t *buffer) {
    (void)buffer;
    take_messages(pipe->data, count);
}

static void close_terminal(ssh_client *self) {
    if (self->terminal >= 0) {
        close(self->terminal);
    }
    self->terminal = -1;
}

static void on_closed(uv_handle_t *handle) {
    ssh_client *self = handle->data;
    if (--self->open_handles == 0) {
        free(self);
    }
}

static void dispose(ssh_client *self) {
    close_terminal(self);
    uv_close((uv_handle_t *)&self->messages, on_closed);
    uv_close((uv_handle_t *)&self->timer, on_closed);
    if (self->process.data != NULL) {
        uv_close((uv_handle_t *)&self->process, on_closed);
    }
}

/* libuv takes a hang-up on a pty for the end of its text, even with more to read. */
static void watch_drain(uv_timer_t *timer) {
    ssh_client *self = timer->data;
    net_stream *stream = self->stream;
    struct pollfd watch = {.events = POLLIN};
    if (!self->is_connected) {
        uv_timer_stop(timer);
        report(self, false);
        return;
    }
    uv_fileno((uv_handle_t *)&stream->pipe, &watch.fd);
    if (poll(&watch, 1, 0) == 0) {
        uv_timer_stop(timer);
        close_terminal(self);
    }
    stream->peer_gone = true;
    stream->on_change(stream);
}

static void on_exit_of(uv_process_t *process, int64_t status, int signal_number) {
    ssh_client *self = process->data;
    uv_os_fd_t messages = -1;
    (void)status;
    (void)signal_number;
    self->runs = false;
    if (self->stream == NULL) {
        dispose(self);
        return;
    }
    uv_fileno((uv_handle_t *)&self->messages, &messages);
    for (ssize_t count; (count = read(messages, self->buffer, sizeof self->buffer)) > 0;) {
        take_messages(self, count);
    }
    if (self->is_connected && !self->is_logged_on) {
        log_limited(self->setup.notices, "%s: ssh: %s", self->setup.name, self->cause);
    }
    uv_timer_start(&self->timer, watch_drain, 0, DRAIN_CHECK_MS);
}

/* Returns 0, or errno. */
static int open_terminal(ssh_client *self) {
    const terminal_kind *kind = &self->setup.target->terminal;
    struct winsize size = {.ws_col = kind->columns ? kind->columns : USUAL_COLUMNS,
                           .ws_row = kind->rows ? kind->rows : USUAL_ROWS};
    int master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (master < 0) {
        return errno;
    }
    uv_pipe_open(&self->stream->pipe, master);
    if (unlockpt(master) == 0 && ioctl(master, TIOCSWINSZ, &size) == 0) {
        self->terminal = ioctl(master, TIOCGPTPEER, O_RDWR | O_NOCTTY | O_CLOEXEC);
    }
    struct termios modes;
    if (self->terminal < 0 || tcgetattr(self->terminal, &modes) != 0) {
        return errno;
    }
    modes.c_cc[VERASE] = '\b'; /* what Atari terminals send. ssh tells the host */
    return tcsetattr(self->terminal, TCSANOW, &modes) != 0 ? errno : 0;
}

/* Returns 0, or libuv's error. */
static int spawn(ssh_client *self) {
    uv_file ends[2];
    int error = uv_pipe(ends, UV_NONBLOCK_PIPE, 0);
    if (error != 0) {
        return error;
    }
    ssh_command command;
    ssh_command_make(&command, self->setup.target, self->setup.folder, self->setup.keepalive);
    uv_stdio_container_t terminal = {UV_INHERIT_FD, {.fd = self->terminal}};
    uv_stdio_container_t stdio[] = {terminal, terminal, {UV_INHERIT_FD, {.fd = ends[1]}}};
    uv_process_options_t options = {.exit_cb = on_exit_of,
                                    .file = command.arguments[0],
                                    .args = command.arguments,
                                    .env = command.environment,
                                    .cwd = self->setup.folder,
                                    .stdio_count = COUNT_OF(stdio),
                                    .stdio = stdio};
    self->process.data = self;
    self->open_handles++;
    error = uv_spawn(self->timer.loop, &self->process, &options);
    ssh_command_free(&command);
    close(ends[1]);
    uv_pipe_open(&self->messages, ends[0]);
    uv_read_start((uv_stream_t *)&self->messages, on_allocate, on_read);
    return error;
}

/* Without a folder to keep the host's key in, ssh would go on, and never check it. */
static bool launch(ssh_client *self) {
    const char *folder = self->setup.folder;
    char *known = must_format("%s/known_hosts", folder);
    mkdir(folder, S_IRWXU);
    int file = open(known, O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    bool has_keys = file >= 0 || (errno != ENOENT && access(known, R_OK) == 0);
    int error =
        has_keys ? uv_translate_sys_error(open_terminal(self)) : uv_translate_sys_error(errno);
    error = error != 0 ? error : spawn(self);
    snprintf(self->cause, sizeof self->cause, "cannot %s%s: %s", has_keys ? "run ssh" : "write ",
             has_keys ? "" : known, error != 0 ? uv_strerror(error) : "it ended without a word");
    if (file >= 0) {
        close(file);
    }
    free(known);
    return error == 0;
}

ssh_client *ssh_client_start(net_streams *streams, const ssh_setup *setup) {
    ssh_client *self = must_allocate(sizeof *self);
    *self = (ssh_client){.setup = *setup, .terminal = -1, .open_handles = 2};
    self->messages.data = self->timer.data = self;
    uv_pipe_init(streams->loop, &self->messages, 0);
    uv_timer_init(streams->loop, &self->timer);

    char address[ENDPOINT_TEXT_SIZE];
    endpoint_format(&setup->target->address, address);
    self->stream = stream_create_local(streams);
    snprintf(self->stream->peer_text, sizeof self->stream->peer_text, "%s", address);
    self->runs = launch(self);
    if (self->runs) {
        self->stream->owner = self;
        self->stream->on_change = on_first_text;
        stream_touch(self->stream);
    } else {
        uv_timer_start(&self->timer, watch_drain, 0, 0);
    }
    return self;
}

static void on_outstaying(uv_timer_t *timer) {
    ssh_client *self = timer->data;
    uv_process_kill(&self->process, self->was_told_to_go ? SIGKILL : SIGTERM);
    self->was_told_to_go = true;
}

void ssh_client_end(ssh_client *self) {
    if (self == NULL) {
        return;
    }
    if (!self->is_connected) {
        stream_abort(self->stream);
    }
    self->stream = NULL;
    if (self->runs) {
        uv_timer_start(&self->timer, on_outstaying, self->is_connected ? LAST_WORDS_MS : 0,
                       KILL_MS);
    } else {
        dispose(self);
    }
}
