#include "host/own_files.h"

#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "host/memory.h"

static char *beside_us(const char *folder, const char *name) {
    char own[PATH_MAX] = "";
    ssize_t length = readlink("/proc/self/exe", own, sizeof own - 1);
    return must_format("%s/%s%s", length > 0 ? dirname(own) : "", folder, name);
}

char *own_program(const char *name) {
    char *path = beside_us("", name);
    if (access(path, X_OK) == 0) {
        return path;
    }
    free(path);
    return must_format("%s", name);
}

char *own_data(const char *name) {
    char *installed = beside_us("../share/spcd/", name);
    if (access(installed, F_OK) == 0) {
        return installed;
    }
    free(installed);
    return beside_us("../", name);
}
