#include "tools/spcctl/xl_console.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "core/text/terminal.h"
#include "host/log.h"
#include "host/raw_terminal.h"

enum {
    DETACH_KEY = TERMINAL_FUNCTION_KEY + 9
};

typedef enum ending {
    DETACHED,
    RESIZED,
    LOST,
} ending;

static volatile sig_atomic_t last_signal;

static void on_signal(int number) {
    last_signal = number == SIGWINCH && last_signal != 0 ? last_signal : number;
}

/* They are let in only while waiting, so that none is missed. */
static sigset_t catch_signals(void) {
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGWINCH};
    sigset_t caught;
    sigset_t before;
    sigemptyset(&caught);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        sigaddset(&caught, SIGNALS[i]);
        sigaction(SIGNALS[i], &(struct sigaction){.sa_handler = on_signal}, NULL);
    }
    sigprocmask(SIG_BLOCK, &caught, &before);
    return before;
}

static bool pass_keys(int socket, terminal_decoder *decoder) {
    uint8_t keys[256];
    ssize_t count = read(STDIN_FILENO, keys, sizeof keys);
    bool stays = count > 0;
    for (ssize_t i = 0; i < count; i++) {
        stays &= terminal_decode(decoder, keys[i], i + 1 < count) != DETACH_KEY;
    }
    if (count > 0) {
        send(socket, keys, (size_t)count, MSG_NOSIGNAL | MSG_DONTWAIT);
    }
    return stays;
}

static ending relay(int socket, const sigset_t *waking) {
    terminal_decoder decoder = {.knows_function_keys = true};
    for (last_signal = 0; last_signal == 0;) {
        struct pollfd watches[] = {{STDIN_FILENO, POLLIN, 0}, {socket, POLLIN, 0}};
        if (ppoll(watches, COUNT_OF(watches), NULL, waking) <= 0) {
            continue;
        }
        if (watches[0].revents != 0 && !pass_keys(socket, &decoder)) {
            return DETACHED;
        }
        char drawing[BUFSIZ];
        ssize_t count = watches[1].revents != 0 ? read(socket, drawing, sizeof drawing) : 0;
        if (watches[1].revents != 0 && count <= 0) {
            return LOST;
        }
        fwrite(drawing, 1, (size_t)count, stdout);
        fflush(stdout);
    }
    return last_signal == SIGWINCH ? RESIZED : DETACHED;
}

int xl_console_attach(const server *xl) {
    struct termios saved;
    if (tcgetattr(STDIN_FILENO, &saved) != 0 || !isatty(STDOUT_FILENO)) {
        log_plain("spcctl: the console needs a terminal, as from ssh -t; a script can use screen "
                  "and type");
        return EXIT_FAILURE;
    }
    sigset_t waking = catch_signals();
    ending end = RESIZED;
    while (end == RESIZED) {
        char request[sizeof "console 65535 65535\n"];
        terminal_size size = raw_terminal_size();
        snprintf(request, sizeof request, "console %u %u\n", size.columns, size.rows);
        FILE *link = request_send(xl, request, true);
        if (link == NULL) {
            return EXIT_FAILURE;
        }
        raw_terminal_take_keys(&saved);
        fputs(TERMINAL_TAKE_SCREEN, stdout);
        end = relay(fileno(link), &waking);
        fputs(TERMINAL_RETURN_SCREEN, stdout);
        fflush(stdout);
        tcsetattr(STDIN_FILENO, TCSANOW, &saved);
        fclose(link);
    }
    log_plain(end == LOST ? "spcctl: spcxl has stopped" : "Detached. The Atari goes on.");
    return end == LOST ? EXIT_FAILURE : EXIT_SUCCESS;
}
