#include "daemon/ports/profile_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/config/text_file.h"
#include "host/log.h"
#include "host/memory.h"

#define HEADING "spcd modem profile 1"

enum {
    FILE_MAX = 16384
};

static bool parse(const char *path, char *text, modem_profile *profile) {
    if (strcmp(strsep(&text, "\n"), HEADING) != 0) {
        log_error("%s:1: expected \"" HEADING "\"; it is from a later spcd, or not a profile",
                  path);
        return false;
    }
    for (unsigned line = 2; text != NULL; line++) {
        const char *bad = modem_profile_apply(profile, strsep(&text, "\n"));
        if (bad != NULL) {
            log_error("%s:%u: \"%.20s\" is not a modem setting; mend the file, or remove it", path,
                      line, bad);
            return false;
        }
    }
    return true;
}

bool profile_file_read(const char *path, modem_profile *profile) {
    modem_profile_init(profile);
    if (*path == '\0' || (access(path, F_OK) != 0 && errno == ENOENT)) {
        return true;
    }
    char *text = text_file_read(path, FILE_MAX);
    bool read = text != NULL && parse(path, text, profile);
    free(text);
    return read;
}

/* The old profile stays whole until the new one is. */
bool profile_file_write(const char *path, const modem_profile *profile) {
    if (*path == '\0') {
        return true;
    }
    char text[MODEM_PROFILE_TEXT_SIZE];
    modem_profile_format(profile, text);
    char *draft = must_format("%s.new", path);
    FILE *file = fopen(draft, "we");
    bool written = file != NULL && fprintf(file, HEADING "\n%s\n", text) > 0 && fflush(file) == 0 &&
                   fsync(fileno(file)) == 0 && rename(draft, path) == 0;
    if (!written) {
        log_error("cannot save the modem's profile in %s: %s", path, strerror(errno));
        unlink(draft);
    }
    if (file != NULL) {
        fclose(file);
    }
    free(draft);
    return written;
}

void profile_file_mark_guard(const char *path, bool is_on) {
    if (*path == '\0' || !is_on) {
        unlink(path);
        return;
    }
    FILE *file = fopen(path, "we");
    bool written = file != NULL && fputs("spcd modem guard 1\n", file) >= 0;
    if ((file != NULL && fclose(file) != 0) || !written) {
        log_error("cannot write %s: %s", path, strerror(errno));
    }
}
