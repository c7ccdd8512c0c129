#include "tools/spcdial/atari.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host/memory.h"
#include "host/own_files.h"

/* Nothing that it uses is in the way of a board on the same machine. */
static const char *const SETTINGS[] = {"bus.listen=0", "r1.listen=", "r2.type=none",
                                       "printer.spool=", "control.socket="};

/* In a session of its own, it gets no key's signal from the terminal; and it goes when we do. */
static pid_t run(char *const *command, int input, int output, int log) {
    pid_t child = fork();
    if (child != 0) {
        return child;
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setsid();
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    dup2(input, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    execvp(command[0], command);
    log_plain("spcdial: cannot run %s: %s", command[0], strerror(errno));
    _exit(EXIT_FAILURE);
}

/* Stored numbers and SSH's host keys last from one call to the next. */
static char *profile_setting(void) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    char *setting = state != NULL && *state == '/'
                        ? must_format("r1.profile=%s/spcd/dial.profile", state)
                    : home != NULL && *home == '/'
                        ? must_format("r1.profile=%s/.local/state/spcd/dial.profile", home)
                        : must_format("r1.profile=");
    char *path = strchr(setting, '=') + 1;
    bool is_made = true;
    for (char *slash = path; *slash != '\0' && (slash = strchr(slash + 1, '/')) != NULL;) {
        *slash = '\0';
        is_made = (mkdir(path, S_IRWXU) == 0 || errno == EEXIST) && access(path, W_OK) == 0;
        *slash = '/';
    }
    if (!is_made) {
        *path = '\0';
    }
    return setting;
}

static void start_daemon(dial_atari *self, char *const *options, int log) {
    size_t count = 0;
    while (options[count] != NULL) {
        count++;
    }
    char **command = must_allocate((count + 2 * COUNT_OF(SETTINGS) + 5) * sizeof *command);
    char *profile = profile_setting();
    char **word = command;
    *word++ = own_program("spcd");
    for (size_t i = 0; i <= COUNT_OF(SETTINGS); i++) {
        *word++ = "--set";
        *word++ = i < COUNT_OF(SETTINGS) ? (char *)SETTINGS[i] : profile;
    }
    memcpy(word, options, count * sizeof *word);
    word[count] = "--set=r1.type=modem";
    self->daemon = run(command, STDIN_FILENO, log, log);
    free(profile);
    free(command[0]);
    free(command);
}

static const char *after(const char *line, const char *text) {
    const char *found = strstr(line, text);
    return found != NULL ? found + strlen(text) : NULL;
}

/* The log's lines start with the time. Others are about the configuration, and are for the user. */
static void take_line(dial_atari *self, const char *line) {
    const char *bus = after(line, " bus: listening on ");
    const char *complaint = after(line, " warning: ");
    complaint = complaint != NULL ? complaint : after(line, " error: ");
    if (!isdigit((unsigned char)*line) || (complaint != NULL && !self->is_ready)) {
        fprintf(stderr, "%s\r\n", complaint != NULL ? complaint : line);
    } else if (complaint != NULL) {
        snprintf(self->complaint, sizeof self->complaint, "%s",
                 strncmp(complaint, "r1: ", 4) == 0 ? complaint + 4 : complaint);
    } else if (bus != NULL) {
        snprintf(self->bus, sizeof self->bus, "%s", bus);
    } else {
        self->is_ready |= after(line, " is ready") != NULL;
        self->call_has_ended |= after(line, " r1: call to ") != NULL;
    }
}

bool atari_read_log(dial_atari *self) {
    char byte;
    ssize_t count;
    while ((count = read(self->log, &byte, 1)) > 0) {
        if (byte == '\n') {
            self->line[self->length] = '\0';
            self->length = 0;
            take_line(self, self->line);
        } else if (self->length < sizeof self->line - 1) {
            self->line[self->length++] = byte;
        }
    }
    return count < 0;
}

static int finish(pid_t *child) {
    int status = 0;
    if (*child > 0) {
        kill(*child, SIGTERM);
        waitpid(*child, &status, 0);
    }
    *child = 0;
    return WIFEXITED(status) && WEXITSTATUS(status) != 0 ? WEXITSTATUS(status) : EXIT_FAILURE;
}

/* Returns the pipe's other end. Ours does not block. */
static int open_pipe(int *ours, bool we_write) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        log_plain("spcdial: cannot make a pipe: %s", strerror(errno));
        exit(EXIT_FAILURE);
    }
    *ours = ends[we_write];
    fcntl(*ours, F_SETFL, O_NONBLOCK);
    return ends[!we_write];
}

int atari_start(dial_atari *self, char *const *options) {
    int log = open_pipe(&self->log, false);
    start_daemon(self, options, log);
    close(log);
    while (!self->is_ready) {
        poll(&(struct pollfd){.fd = self->log, .events = POLLIN}, 1, -1);
        if (!atari_read_log(self)) {
            return finish(&self->daemon);
        }
    }
    int keys = open_pipe(&self->keys, true);
    int screen = open_pipe(&self->screen, false);
    char *command[] = {own_program("spcxl"),         "--raw", "--bus", self->bus,
                       own_data("samples/wire.xex"), NULL};
    self->emulator = run(command, keys, screen, STDERR_FILENO);
    close(keys);
    close(screen);
    free(command[0]);
    free(command[4]);
    return EXIT_SUCCESS;
}

/* The Atari goes first, so that it does not see its card vanish. */
void atari_stop(dial_atari *self) {
    fcntl(self->screen, F_SETPIPE_SZ, 1024 * 1024); /* it may be waiting to write */
    finish(&self->emulator);
    finish(&self->daemon);
}
