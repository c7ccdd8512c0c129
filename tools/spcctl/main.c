/* spcctl: sends a running spcd one line, and shows its answer. */
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

#include "host/log.h"
#include "host/unix_socket.h"

static const char USAGE[] =
    "Usage: spcctl [-s SOCKET] status [--json] | watch PORT | hangup PORT | eject | reload\n"
    "Looks at and controls a running spcd. PORT is r1 or r2.\n"
    "\n"
    "  status               the XL, the ports and the printer\n"
    "  watch PORT           the port's traffic as it happens, in hex and text\n"
    "  hangup PORT          end the port's call\n"
    "  eject                end the print job now\n"
    "  reload               read the configuration again\n"
    "\n"
    "  -s, --socket SOCKET  spcd's control.socket; by default ./spcd.sock if it is there,\n"
    "                       or else /run/spcd/spcd.sock\n"
    "      --json           give the status as JSON\n"
    "  -h, --help           print this, and exit\n"
    "      --version        print the version, and exit\n";

enum {
    REQUEST_SIZE = 32,
    PATIENCE_SECONDS = 30,
};

static bool is_one_of(const char *word, const char *const *words) {
    while (*words != NULL && strcasecmp(word, *words) != 0) {
        words++;
    }
    return *words != NULL;
}

static bool make_request(char request[REQUEST_SIZE], char **words, int count, bool json) {
    const char *verb = count > 0 ? words[0] : "";
    bool takes_port = is_one_of(verb, (const char *[]){"watch", "hangup", NULL});
    if (!takes_port && !is_one_of(verb, (const char *[]){"status", "eject", "reload", NULL})) {
        log_plain("spcctl: say status, watch, hangup, eject or reload");
        return false;
    }
    if (count != 1 + takes_port || (json && strcasecmp(verb, "status") != 0)) {
        log_plain("spcctl: %s takes %s", verb, takes_port ? "one port, r1 or r2" : "nothing more");
        return false;
    }
    if (takes_port &&
        !is_one_of(words[1], (const char *[]){"r1", "r2", "r1:", "r2:", "1", "2", NULL})) {
        log_plain("spcctl: there is no port \"%s\"; there are r1 and r2", words[1]);
        return false;
    }
    snprintf(request, REQUEST_SIZE, "%s%s\n", verb,
             takes_port ? (strchr(words[1], '1') ? " r1" : " r2")
             : json     ? " json"
                        : "");
    return true;
}

static int ask(const char *path, const char *request) {
    int fd = unix_socket_connect(path);
    if (fd < 0) {
        log_plain("spcctl: cannot reach spcd at %s: %s; %s", path, strerror(errno),
                  errno == EACCES ? "only its user and group may"
                                  : "is it running? -s names its socket");
        return EXIT_FAILURE;
    }
    char line[BUFSIZ] = "";
    FILE *answer = fdopen(fd, "r");
    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &(struct timeval){.tv_sec = PATIENCE_SECONDS},
               sizeof(struct timeval));
    if (answer == NULL || send(fd, request, strlen(request), MSG_NOSIGNAL) < 0 ||
        !fgets(line, sizeof line, answer)) {
        log_plain("spcctl: no answer from spcd at %s", path);
    }
    bool succeeded = strcmp(line, "ok\n") == 0;
    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &(struct timeval){0}, sizeof(struct timeval));
    for (bool answered = *line != '\0'; answered && fgets(line, sizeof line, answer);) {
        fputs(line, succeeded ? stdout : stderr);
        fflush(stdout);
    }
    if (answer != NULL) {
        fclose(answer);
    }
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv) {
    static const struct option OPTIONS[] = {
        {"socket", required_argument, NULL, 's'},
        {"json", no_argument, NULL, 'j'},
        {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'v'},
        {0},
    };
    const char *path = access("spcd.sock", F_OK) == 0 ? "spcd.sock" : "/run/spcd/spcd.sock";
    char request[REQUEST_SIZE];
    bool json = false;
    bool usable = true;
    for (int option; usable && (option = getopt_long(argc, argv, "s:h", OPTIONS, NULL)) != -1;) {
        if (option == 'h' || option == 'v') {
            fputs(option == 'h' ? USAGE : "spcctl " SPC_VERSION "\n", stdout);
            return EXIT_SUCCESS;
        }
        path = option == 's' ? optarg : path;
        json |= option == 'j';
        usable = option != '?';
    }
    if (!usable || !make_request(request, &argv[optind], argc - optind, json)) {
        log_plain("Try spcctl --help.");
        return EXIT_USAGE;
    }
    return ask(path, request);
}
