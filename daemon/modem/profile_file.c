#include "daemon/modem/profile_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/config/text_file.h"
#include "host/log.h"
#include "host/memory.h"
#include "host/whole_file.h"

#define HEADING "spcd modem profile "

enum {
    FILE_MAX = 16384
};

static bool parse(const char *path, char *text, modem_profile *profile) {
    const char *heading = strsep(&text, "\n");
    if (strcmp(heading, HEADING "1") != 0 && strcmp(heading, HEADING "2") != 0) {
        log_error("%s:1: expected \"" HEADING "1\" or 2; it is from a later spcd, or not a profile",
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

bool profile_file_write(const char *path, const modem_profile *profile) {
    char settings[MODEM_PROFILE_TEXT_SIZE];
    modem_profile_format(profile, settings);
    char *text =
        must_format(HEADING "%d\n%s\n", modem_profile_has_extras(profile) ? 2 : 1, settings);
    bool written = *path == '\0' || whole_file_replace(path, text);
    if (!written) {
        log_error("cannot save the modem's profile in %s: %s", path, strerror(errno));
    }
    free(text);
    return written;
}

char *profile_file_sibling(const char *profile, const char *ending) {
    return must_format("%s%s", profile, *profile != '\0' ? ending : "");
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
