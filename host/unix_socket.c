#include "host/unix_socket.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

/* An address holds 107 bytes, so a longer path goes by way of its folder's descriptor. */
static int open_socket(const char *path, bool binds, int flags) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    const char *name = strrchr(path, '/');
    int folder = -1;
    int length = snprintf(address.sun_path, sizeof address.sun_path, "%s", path);
    if ((size_t)length >= sizeof address.sun_path && name != NULL) {
        char folder_path[PATH_MAX];
        snprintf(folder_path, sizeof folder_path, "%.*s/", (int)(name - path), path);
        folder = open(folder_path, O_PATH | O_CLOEXEC);
        length =
            snprintf(address.sun_path, sizeof address.sun_path, "/proc/self/fd/%d%s", folder, name);
    }
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | flags, 0);
    mode_t mask = umask(S_IXUSR | S_IXGRP | S_IRWXO);
    const struct sockaddr *to = (const struct sockaddr *)&address;
    errno = fd < 0 ? errno : ENAMETOOLONG;
    bool done = fd >= 0 && (size_t)length < sizeof address.sun_path &&
                (binds ? bind(fd, to, sizeof address) : connect(fd, to, sizeof address)) == 0;
    int error = errno;
    umask(mask);
    if (folder >= 0) {
        close(folder);
    }
    if (!done && fd >= 0) {
        close(fd);
    }
    errno = error;
    return done ? fd : -1;
}

int unix_socket_connect(const char *path) {
    return open_socket(path, false, 0);
}

int unix_socket_connect_now(const char *path) {
    return open_socket(path, false, SOCK_NONBLOCK);
}

static void remove_if_stale(const char *path) {
    struct stat status;
    int live = unix_socket_connect(path);
    if (live >= 0) {
        close(live);
    } else if (errno == ECONNREFUSED && lstat(path, &status) == 0 && S_ISSOCK(status.st_mode)) {
        unlink(path);
    }
}

int unix_socket_bind(const char *path) {
    remove_if_stale(path);
    return open_socket(path, true, 0);
}
