#include "tools/spcdisk/image.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/log.h"
#include "host/memory.h"
#include "host/whole_file.h"

#define SAY()                                                                                      \
    char text[LOG_LINE_MAX];                                                                       \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    vsnprintf(text, sizeof text, format, arguments);                                               \
    va_end(arguments);                                                                             \
    fflush(stdout);                                                                                \
    log_plain("spcdisk: %s", text)

bool complain(const char *format, ...) {
    SAY();
    return false;
}

PRINTF_LIKE(1) static void complain_of_file(const char *format, ...) {
    SAY();
}

bool image_fail(const disk_image *self) {
    return complain("%s: %s", self->name, self->volume->error);
}

static void make_room(disk_image *self, const atr_geometry *geometry) {
    self->size = atr_offset_of(geometry, geometry->sector_count + 1);
    self->volume = must_allocate(sizeof *self->volume);
    self->volume->geometry = *geometry;
    self->volume->image = must_allocate(self->size);
}

bool image_open(disk_image *self, const char *path, bool to_change) {
    self->name = path;
    self->is_open = atr_file_open(&self->file, path, complain_of_file);
    if (!self->is_open) {
        return self->file.is_mounted && complain("a mounted image is left alone; spcctl xl unmount "
                                                 "takes it out, and spcctl xl backup copies it");
    }
    if (*self->file.warning != '\0') {
        complain("warning: %s: %s", path, self->file.warning);
    }
    make_room(self, &self->file.drive.geometry);
    if (pread(self->file.file, self->volume->image, self->size, 0) < 0) {
        return complain("cannot read %s: %s", path, strerror(errno));
    }
    if (!volume_open(self->volume)) {
        return image_fail(self);
    }
    if (to_change && self->file.drive.geometry.is_protected) {
        return complain("%s is protected: %s", path,
                        access(path, W_OK) == 0 && self->volume->image[ATR_HEADER_SIZE - 1] & 1
                            ? "its header says so"
                            : "you may not write to the file");
    }
    if (to_change && !volume_is_sound(self->volume)) {
        image_fail(self);
        return complain(
            "nothing is written to a damaged disk; get its files, and put them on a new one");
    }
    return true;
}

/* Returns false if the new file cannot have the old one's owner, or a place beside it. */
static bool replace(const disk_image *self, const struct stat *old, bool *is_saved) {
    char *part = must_format("%s.part", self->file.path);
    unlink(part);
    int file = open(part, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    bool is_alike = file >= 0 && fchown(file, old->st_uid, old->st_gid) == 0 &&
                    fchmod(file, old->st_mode & ACCESSPERMS) == 0;
    *is_saved = is_alike && whole_file_write(file, self->volume->image, self->size) &&
                fsync(file) == 0 && rename(part, self->file.path) == 0;
    int error = errno;
    if (file >= 0) {
        close(file);
        unlink(part);
    }
    free(part);
    errno = error;
    return is_alike;
}

/* A new file takes the old one's place at a stroke. Another's image, or one with more in it or with
 * two names, is written over. */
bool image_save(disk_image *self) {
    struct stat old;
    int file = self->file.file;
    bool is_saved = false;
    if (fstat(file, &old) != 0 || old.st_nlink > 1 || (uint64_t)old.st_size > self->size ||
        !replace(self, &old, &is_saved)) {
        is_saved = (errno = posix_fallocate(file, 0, (off_t)self->size)) == 0 &&
                   whole_file_write(file, self->volume->image, self->size) && fsync(file) == 0;
    }
    return is_saved || complain("cannot write %s: %s", self->name, strerror(errno));
}

bool image_create(disk_image *self, const char *path, const atr_geometry *geometry,
                  volume_format format) {
    self->name = path;
    make_room(self, geometry);
    if (!geometry->is_xfd) {
        atr_make_header(geometry, self->volume->image);
    }
    if (getrandom(&self->volume->serial_number, 1, 0) != 1) {
        self->volume->serial_number = (uint8_t)getpid();
    }
    if (!volume_make(self->volume, format)) {
        return image_fail(self);
    }
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
    bool is_made =
        file >= 0 && whole_file_write(file, self->volume->image, self->size) && fsync(file) == 0;
    if (!is_made) {
        complain("cannot make %s: %s", path, strerror(errno));
    }
    if (file >= 0 && close(file) == 0 && !is_made) {
        unlink(path);
    }
    return is_made;
}

void image_close(disk_image *self) {
    if (self->is_open) {
        atr_file_close(&self->file);
    }
    if (self->volume != NULL) {
        free(self->volume->image);
    }
    free(self->volume);
}
