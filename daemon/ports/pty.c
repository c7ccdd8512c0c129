/* The `pty` port type: a terminal for minicom and the like. DCD is on while a program has it open.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "daemon/ports/tty_line.h"
#include "host/log.h"
#include "host/memory.h"

typedef struct pty_port {
    port port;
    tty_line tty;
    int master;
    char name[64];
    int opens; /* inotify: a master shows that its terminal was closed, but not that it was opened
                */
    uv_poll_t opens_poll;
    bool linked;
} pty_port;

static void on_lost(tty_line *tty, int error) {
    (void)error;
    tty_line_set_signals(tty, LINE_DSR);
}

static void on_opened(uv_poll_t *poll, int status, int events) {
    pty_port *self = poll->data;
    char notices[sizeof(struct inotify_event) + NAME_MAX + 1];
    (void)status;
    (void)events;
    if (read(self->opens, notices, sizeof notices) > 0 && self->tty.descriptor < 0) {
        tty_line_attach(&self->tty, self->master);
        tty_line_set_signals(&self->tty, LINE_DSR | LINE_DCD);
    }
}

/* Raw from the start, or the terminal would echo the Atari's words back to it. */
static bool make_terminal(pty_port *self) {
    struct termios mode;
    self->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (self->master < 0 || grantpt(self->master) != 0 || unlockpt(self->master) != 0 ||
        ptsname_r(self->master, self->name, sizeof self->name) != 0 ||
        tcgetattr(self->master, &mode) != 0) {
        return false;
    }
    cfmakeraw(&mode);
    self->opens = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    return tcsetattr(self->master, TCSANOW, &mode) == 0 && self->opens >= 0 &&
           inotify_add_watch(self->opens, self->name, IN_OPEN) >= 0;
}

/* Whether the link's target and `name` agree in their first `count` bytes. */
static bool leads_to(const char *link, const char *name, size_t count) {
    char target[PATH_MAX] = "";
    return readlink(link, target, sizeof target - 1) > 0 && strncmp(target, name, count) == 0;
}

/* As with the control socket, the daemon's group may use it. */
static void open_to_group(const pty_port *self) {
    if (chown(self->name, (uid_t)-1, getegid()) != 0 ||
        chmod(self->name, S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP) != 0) {
        log_warning("%s: only this user can open %s: %s", self->tty.context->name, self->name,
                    strerror(errno));
    }
}

/* A link to a pty is one that a killed spcd left. Anything else is the user's, and stays. */
static bool make_link(pty_port *self, const char *link) {
    if (leads_to(link, "/dev/pts/", strlen("/dev/pts/"))) {
        unlink(link);
    }
    self->linked = symlink(self->name, link) == 0;
    return self->linked;
}

static void release(pty_port *self) {
    const char *link = self->tty.context->config->link;
    if (self->linked && leads_to(link, self->name, sizeof self->name)) {
        unlink(link);
    }
    if (self->opens >= 0) {
        close(self->opens);
    }
    if (self->master >= 0) {
        close(self->master);
    }
    free(self);
}

static void on_closed(uv_handle_t *handle) {
    release(handle->data);
}

static void pty_close(port *base) {
    pty_port *self = OWNER_OF(base, pty_port, port);
    tty_line_detach(&self->tty);
    uv_close((uv_handle_t *)&self->opens_poll, on_closed);
}

port *pty_port_open(const port_context *context) {
    const char *link = context->config->link;
    pty_port *self = must_allocate(sizeof *self);
    self->port = (port){.line = &self->tty.line, .close = pty_close};
    self->opens = -1;
    tty_line_init(&self->tty, context, on_lost);
    self->tty.signals = LINE_DSR;
    if (!make_terminal(self)) {
        log_error("%s: cannot make a pty: %s", context->name, strerror(errno));
    } else if (*link != '\0' && !make_link(self, link)) {
        log_error("%s: cannot make the link %s: %s", context->name, link, strerror(errno));
    } else {
        open_to_group(self);
        log_info("%s: the terminal is %s%s%s", context->name, self->name,
                 *link ? ", linked as " : "", link);
        self->opens_poll.data = self;
        uv_poll_init(context->streams->loop, &self->opens_poll, self->opens);
        uv_poll_start(&self->opens_poll, UV_READABLE, on_opened);
        return &self->port;
    }
    release(self);
    return NULL;
}
