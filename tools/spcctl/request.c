#include "tools/spcctl/request.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>

#include "host/log.h"
#include "host/unix_socket.h"

static void set_patience(int fd, unsigned seconds) {
    struct timeval limit = {.tv_sec = seconds};
    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof limit);
}

static void show_rest(FILE *answer, FILE *out) {
    for (char line[BUFSIZ]; fgets(line, sizeof line, answer) != NULL;) {
        fputs(line, out);
        fflush(out);
    }
    fclose(answer);
}

FILE *request_send(const server *to, const char *request, bool unbuffered) {
    int fd = unix_socket_connect(to->socket);
    FILE *answer = fd < 0 ? NULL : fdopen(fd, "r");
    if (answer == NULL) {
        log_plain("spcctl: cannot reach %s at %s: %s; %s", to->name, to->socket, strerror(errno),
                  errno == EACCES ? "only its user and group may"
                                  : "is it running? -s names its socket");
        return NULL;
    }
    if (unbuffered) {
        setbuf(answer, NULL);
    }
    char line[sizeof "error\n"] = "";
    set_patience(fd, to->patience);
    send(fd, request, strlen(request), MSG_NOSIGNAL);
    if (fgets(line, sizeof line, answer) == NULL) {
        log_plain("spcctl: no answer from %s at %s", to->name, to->socket);
        fclose(answer);
        return NULL;
    }
    set_patience(fd, 0);
    if (strcmp(line, "ok\n") != 0) {
        show_rest(answer, stderr);
        return NULL;
    }
    return answer;
}

int request_and_show(const server *to, const char *request) {
    FILE *answer = request_send(to, request, false);
    if (answer == NULL) {
        return EXIT_FAILURE;
    }
    show_rest(answer, stdout);
    return EXIT_SUCCESS;
}
