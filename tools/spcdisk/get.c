/* spcdisk get. No name from the image is ever followed as a link, or holds a slash or "..". */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/text/atascii.h"
#include "host/local_time.h"
#include "host/memory.h"
#include "host/whole_file.h"
#include "tools/spcdisk/commands.h"

/* For the caller to free; or NULL, having said why. */
static uint8_t *read_file(disk_image *image, const dos_file *file, const order *o) {
    uint8_t *bytes = must_allocate(file->size + 1);
    if (!volume_read(image->volume, file, bytes)) {
        image_fail(image);
        free(bytes);
        return NULL;
    }
    for (size_t i = 0; o->is_text && i < file->size; i++) {
        bytes[i] = bytes[i] == ATASCII_EOL ? '\n' : bytes[i];
    }
    return bytes;
}

static bool fail(const char *name) {
    return complain("cannot write %s: %s", name,
                    errno == EEXIST ? "it is there already; --force replaces it" : strerror(errno));
}

/* With --force the old file stays until the new one is whole. */
static bool save(int folder, const char *name, const dos_file *file, const uint8_t *bytes,
                 bool forces) {
    char *part = forces ? must_format("%s.%d.part", name, (int)getpid()) : must_format("%s", name);
    int out = openat(folder, part, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
    bool is_saved = out >= 0 && whole_file_write(out, bytes, file->size);
    if (is_saved && file->date.year != 0) {
        struct timespec times[] = {{.tv_nsec = UTIME_OMIT},
                                   {.tv_sec = local_time_moment(&file->date)}};
        futimens(out, times);
    }
    is_saved = out >= 0 && close(out) == 0 && is_saved &&
               (!forces || renameat(folder, part, folder, name) == 0);
    if (!is_saved) {
        fail(name);
    }
    if (!is_saved && out >= 0) {
        unlinkat(folder, part, 0);
    }
    free(part);
    return is_saved;
}

static int enter(int folder, const char *name, int flags) {
    mkdirat(folder, name, ACCESSPERMS);
    int inside = openat(folder, name, O_RDONLY | O_DIRECTORY | O_CLOEXEC | flags);
    if (inside < 0) {
        complain("cannot use %s as a folder: %s", name, strerror(errno));
    }
    return inside;
}

/* Goes down from the target by the part of the file's path that lies below `base`. */
static bool get_one(disk_image *image, const dos_file *file, const dos_file *base, int target,
                    const order *o) {
    char path[VOLUME_PATH_SIZE];
    char above[VOLUME_PATH_SIZE];
    uint8_t *bytes = read_file(image, file, o);
    int folder = bytes != NULL ? dup(target) : -1;
    volume_path(file, path);
    volume_path(base, above);
    char *rest = &path[strlen(above) + (*above != '\0')];
    while (folder >= 0 && rest != NULL && (file->is_folder || strchr(rest, '/') != NULL)) {
        int inside = enter(folder, strsep(&rest, "/"), O_NOFOLLOW);
        close(folder);
        folder = inside;
    }
    bool is_done = folder >= 0 && (rest == NULL || save(folder, rest, file, bytes, o->forces));
    if (folder >= 0) {
        close(folder);
    }
    free(bytes);
    return is_done;
}

/* It goes on past a failure, to rescue all that it can. */
static bool get_into_folder(disk_image *image, const selection *chosen, const order *o) {
    const volume *disk = image->volume;
    int target = enter(AT_FDCWD, o->to != NULL ? o->to : ".", 0);
    bool is_done = target >= 0;
    for (size_t i = 0; target >= 0 && i < chosen->count; i++) {
        const dos_file *top = chosen->files[i];
        const dos_file *end = top->is_folder ? disk->files + disk->file_count : top + 1;
        for (const dos_file *file = top + (top->folder == NULL); file < end; file++) {
            if (is_within(file, top)) {
                is_done &= get_one(image, file, top->folder != NULL ? top->folder : top, target, o);
            }
        }
    }
    if (target >= 0) {
        close(target);
    }
    return is_done;
}

static bool get_as(disk_image *image, const dos_file *file, const order *o) {
    if (file->is_folder) {
        return complain("a folder cannot go to standard output");
    }
    uint8_t *bytes = read_file(image, file, o);
    bool is_done = bytes != NULL &&
                   (strcmp(o->to, "-") != 0 ? save(AT_FDCWD, o->to, file, bytes, o->forces)
                                            : whole_file_write(STDOUT_FILENO, bytes, file->size) ||
                                                  fail("standard output"));
    free(bytes);
    return is_done;
}

/* --to names a file if one file is named outright, and it is no folder nor ends in a slash. */
static bool is_to_a_file(const selection *chosen, const order *o) {
    struct stat status;
    return o->to != NULL && o->count == 1 && strpbrk(o->names[0], "*?") == NULL &&
           !chosen->files[0]->is_folder && o->to[strlen(o->to) - 1] != '/' &&
           (stat(o->to, &status) != 0 || !S_ISDIR(status.st_mode));
}

bool command_get(disk_image *image, const order *o) {
    selection *chosen = selection_make(image, o->names, o->count);
    bool is_done = chosen != NULL;
    if (is_done && ((o->to != NULL && strcmp(o->to, "-") == 0) || is_to_a_file(chosen, o))) {
        for (size_t i = 0; i < chosen->count; i++) {
            is_done &= get_as(image, chosen->files[i], o);
        }
    } else if (is_done) {
        is_done = get_into_folder(image, chosen, o);
    }
    free(chosen);
    return is_done;
}
