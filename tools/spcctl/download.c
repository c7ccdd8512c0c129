#include "tools/spcctl/download.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/sio/command.h"
#include "host/log.h"
#include "host/memory.h"

#define FILE_LINE "file "
#define NOTE_LINE "note "

/* Each file is written beside its place, and moved there once the last has come. */
typedef struct download {
    FILE *answer;
    const char *target;
    bool is_folder;
    size_t count;
    char *paths[SIO_DISKS], *parts[SIO_DISKS];
} download;

static bool fail(const char *path) {
    log_plain("spcctl: cannot write %s: %s", path, strerror(errno));
    return false;
}

static bool cut_short(void) {
    log_plain("spcctl: the answer was cut short, so nothing was saved");
    return false;
}

static bool may_replace(const char *path) {
    struct stat status;
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) {
        return true;
    }
    bool is_plain = fstat(file, &status) == 0 && S_ISREG(status.st_mode);
    bool is_mounted = flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    close(file);
    if (is_mounted || !is_plain) {
        log_plain("spcctl: %s is %s, so nothing was saved", path,
                  is_mounted ? "a disk that is in a drive" : "not a plain file");
    }
    return is_plain && !is_mounted;
}

static bool copy(FILE *answer, unsigned long long size, const char *part, const char *path) {
    unlink(part);
    FILE *file = fopen(part, "wbxe");
    if (file == NULL) {
        return fail(path);
    }
    char piece[BUFSIZ];
    size_t count = 0;
    while (size > 0 &&
           (count = fread(piece, 1, (size_t)cycle_min(size, sizeof piece), answer)) > 0 &&
           fwrite(piece, 1, count, file) == count) {
        size -= count;
    }
    bool is_written = !ferror(file);
    is_written &= fclose(file) == 0;
    return !is_written ? fail(path) : size == 0 || cut_short();
}

static bool take_file(download *self, const char *description) {
    char *name = NULL;
    unsigned long long size = strtoull(description, &name, 10);
    name += *name == ' ';
    if (self->count == SIO_DISKS || *name == '\0' || strchr(name, '/') != NULL) {
        return cut_short();
    }
    char *path = self->is_folder ? must_format("%s/%s", self->target, name)
                                 : must_format("%s", self->target);
    char *part = must_format("%s.%d.part", path, (int)getpid());
    self->paths[self->count] = path;
    self->parts[self->count++] = part;
    return may_replace(path) && copy(self->answer, size, part, path);
}

static bool take_files(download *self) {
    for (char line[PATH_MAX]; fgets(line, sizeof line, self->answer) != NULL;) {
        line[strcspn(line, "\n")] = '\0';
        if (strcmp(line, "end") == 0) {
            return true;
        }
        if (strncmp(line, NOTE_LINE, strlen(NOTE_LINE)) == 0) {
            log_plain("spcctl: warning: %s", line + strlen(NOTE_LINE));
        } else if (strncmp(line, FILE_LINE, strlen(FILE_LINE)) == 0 &&
                   !take_file(self, line + strlen(FILE_LINE))) {
            return false;
        }
    }
    return cut_short();
}

/* Not sooner, since the Atari's writes wait for the copying. */
static bool put_in_place(const char *part, const char *path) {
    int file = open(part, O_RDONLY | O_CLOEXEC);
    bool is_placed = file >= 0 && fsync(file) == 0 && rename(part, path) == 0;
    if (!is_placed) {
        fail(path);
    }
    if (file >= 0) {
        close(file);
    }
    return is_placed;
}

static int run(download *self, const server *from, const char *request) {
    if ((self->answer = request_send(from, request, false)) == NULL) {
        return EXIT_FAILURE;
    }
    bool is_whole = (!self->is_folder || mkdir(self->target, ACCESSPERMS) == 0 || errno == EEXIST ||
                     fail(self->target)) &&
                    take_files(self);
    fclose(self->answer);
    for (size_t i = 0; i < self->count; i++) {
        is_whole = is_whole && put_in_place(self->parts[i], self->paths[i]);
        if (!is_whole) {
            unlink(self->parts[i]);
        } else if (self->is_folder) {
            puts(self->paths[i]);
        }
        free(self->paths[i]);
        free(self->parts[i]);
    }
    return is_whole ? EXIT_SUCCESS : EXIT_FAILURE;
}

int download_file(const server *from, const char *request, const char *path) {
    return run(&(download){.target = path}, from, request);
}

int download_to_folder(const server *from, const char *request, const char *folder) {
    return run(&(download){.target = folder, .is_folder = true}, from, request);
}
