#include "xl/media/media.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "xl/report.h"

static bool read_rom(const char *path, const char *kind, uint8_t *rom, size_t size) {
    FILE *file = fopen(path, "rb");
    size_t count = file ? fread(rom, 1, size, file) : 0;
    bool is_longer = file != NULL && fgetc(file) != EOF;
    if (file == NULL || ferror(file)) {
        report("cannot read %s: %s", path, strerror(errno));
    } else if (count != size || is_longer) {
        report("%s: %s has %zu bytes, and this file has %s%zu", path, kind, size,
               is_longer ? "more than " : "", count);
    }
    if (file != NULL) {
        fclose(file);
    }
    return count == size && !is_longer;
}

static bool read_os(media *self, const char *path) {
    if (!read_rom(path, "an XL or XE OS", self->os, sizeof self->os)) {
        return false;
    }
    bool starts_in_itself = self->os[CPU_RESET_VECTOR + 1 - OS_ROM] >= OS_ROM >> 8;
    if (!starts_in_itself) {
        report("%s: it is no XL or XE OS: its reset vector points outside it", path);
    }
    return starts_in_itself;
}

bool media_open(media *self, const media_paths *paths) {
    if ((paths->os != NULL && !read_os(self, paths->os)) ||
        (paths->basic != NULL &&
         !read_rom(paths->basic, "a BASIC ROM", self->basic, sizeof self->basic))) {
        return false;
    }
    for (; self->disk_count < paths->disk_count; self->disk_count++) {
        atr_file *disk = &self->disks[self->disk_count];
        if (!atr_file_open(disk, paths->disks[self->disk_count], report)) {
            return false;
        }
        if (*disk->warning != '\0') {
            report("warning: %s: %s", paths->disks[self->disk_count], disk->warning);
        }
        self->controller.drives[self->disk_count] = &disk->drive;
    }
    return true;
}

void media_close(media *self) {
    while (self->disk_count > 0) {
        atr_file_close(&self->disks[--self->disk_count]);
    }
}
