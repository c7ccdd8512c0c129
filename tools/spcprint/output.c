#include "tools/spcprint/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/log.h"
#include "host/memory.h"

static void complain(const output *self) {
    log_plain("spcprint: cannot write %s: %s",
              self->file == stdout ? "to standard output" : self->path, strerror(errno));
}

/* The spcprint of a killed spcd may still be at work on the same file, and is waited for. */
static FILE *open_part(const char *path) {
    for (;;) {
        struct stat held;
        struct stat named;
        FILE *file = fopen(path, "abe");
        if (file == NULL) {
            return NULL;
        }
        flock(fileno(file), LOCK_EX);
        bool is_ours = fstat(fileno(file), &held) == 0 && stat(path, &named) == 0 &&
                       named.st_ino == held.st_ino;
        if (is_ours && ftruncate(fileno(file), 0) == 0) {
            return file;
        }
        fclose(file);
        if (is_ours) {
            return NULL;
        }
    }
}

bool output_open(output *self, const char *path) {
    struct stat status;
    *self = (output){.file = stdout, .path = must_format("%s", path)};
    if (strcmp(path, "-") == 0) {
        return true;
    }
    if (lstat(path, &status) != 0 || S_ISREG(status.st_mode)) {
        self->part_path = must_format("%s.part", path);
    }
    self->file = self->part_path ? open_part(self->part_path) : fopen(path, "wb");
    if (self->file == NULL) {
        complain(self);
        free(self->path);
        free(self->part_path);
    }
    return self->file != NULL;
}

bool output_close(output *self, bool keep) {
    bool whole = fflush(self->file) == 0 && !ferror(self->file);
    if (whole && keep && self->part_path != NULL) {
        whole = fsync(fileno(self->file)) == 0 && rename(self->part_path, self->path) == 0;
    }
    if (!whole) {
        complain(self);
    }
    if (self->part_path != NULL && !(whole && keep)) {
        unlink(self->part_path);
    }
    if (self->file != stdout) {
        fclose(self->file);
    }
    free(self->path);
    free(self->part_path);
    return whole && keep;
}
