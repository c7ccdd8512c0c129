#include "tools/spcweb/sysop/new_password.h"

#include <errno.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/log.h"
#include "tools/spcweb/sysop/password.h"

enum {
    LINE_SIZE = PASSWORD_MAX + sizeof "x\r\n"
};

static void read_line(const char *prompt, char line[LINE_SIZE]) {
    const char *typed = isatty(STDIN_FILENO) ? getpass(prompt) : NULL;
    if (typed != NULL) {
        snprintf(line, LINE_SIZE, "%s", typed);
    } else if (fgets(line, LINE_SIZE, stdin) == NULL) {
        *line = '\0';
    }
    line[strcspn(line, "\r\n")] = '\0';
}

/* What root writes is for the service, whose user is in the group spcd. */
static bool store(const char *path, const char *password) {
    const struct group *service = geteuid() == 0 ? getgrnam("spcd") : NULL;
    umask(service != NULL ? S_IWGRP | S_IRWXO : S_IRWXG | S_IRWXO);
    return password_write(path, password) &&
           (service == NULL || chown(path, (uid_t)-1, service->gr_gid) == 0);
}

int new_password_ask(const char *path) {
    char password[LINE_SIZE];
    char again[LINE_SIZE];
    if (path == NULL) {
        log_plain("spcweb: password_file is empty, so there is no place for a password");
        return EXIT_USAGE;
    }
    read_line("The sysop's new password: ", password);
    if (strlen(password) < PASSWORD_MIN || strlen(password) > PASSWORD_MAX) {
        log_plain("spcweb: a password has %d to %d bytes", PASSWORD_MIN, PASSWORD_MAX);
        return EXIT_FAILURE;
    }
    if (isatty(STDIN_FILENO)) {
        read_line("Again: ", again);
        if (strcmp(password, again) != 0) {
            log_plain("spcweb: the two differ, so nothing is changed");
            return EXIT_FAILURE;
        }
    }
    if (!store(path, password)) {
        log_plain("spcweb: cannot write %s: %s", path, strerror(errno));
        return EXIT_FAILURE;
    }
    printf("Its hash is in %s. The browser asks for a name too; any will do.\n", path);
    return EXIT_SUCCESS;
}
