#include "xl/media/media.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "core/cartridge/cartridge_image.h"
#include "host/local_time.h"
#include "host/memory.h"
#include "host/whole_file.h"
#include "xl/report.h"

static bool read_file(const char *path, size_t limit, uint8_t **bytes, size_t *size) {
    *bytes = whole_file_read(path, limit, size);
    if (*bytes == NULL) {
        report("cannot read %s: %s", path, strerror(errno));
    }
    return *bytes != NULL;
}

static bool read_rom(const char *path, const char *kind, uint8_t **rom, size_t size) {
    size_t count = 0;
    if (read_file(path, size, rom, &count) && count != size) {
        report("%s: %s has %zu bytes, and this file has %s%zu", path, kind, size,
               count > size ? "more than " : "", size_min(count, size));
    }
    return *rom != NULL && count == size;
}

static bool read_os(media *self, const char *path) {
    if (!read_rom(path, "an XL or XE OS", &self->os, OS_ROM_SIZE)) {
        return false;
    }
    bool starts_in_itself = self->os[CPU_RESET_VECTOR + 1 - OS_ROM] >= OS_ROM >> 8;
    if (!starts_in_itself) {
        report("%s: it is no XL or XE OS: its reset vector points outside it", path);
    }
    return starts_in_itself;
}

static bool read_cartridge(media *self, const media_paths *paths, size_t index) {
    const char *path = paths->cartridges[index];
    char error[CARTRIDGE_ERROR_SIZE] = "a cartridge has at most 1 MB";
    size_t size = 0;
    if (!read_file(path, CARTRIDGE_IMAGE_MAX, &self->cartridge_images[index], &size)) {
        return false;
    }
    bool parsed = size <= CARTRIDGE_IMAGE_MAX &&
                  cartridge_image_parse(&self->cartridges[index], self->cartridge_images[index],
                                        size, paths->cartridge_types[index], error);
    if (*error != '\0') {
        report("%s%s: %s", parsed ? "warning: " : "", path, error);
    }
    if (!parsed || index == 0) {
        return parsed;
    }
    cartridge *below = &self->cartridges[index - 1];
    below->on_top = &self->cartridges[index];
    if (!below->type->has_socket) {
        report("%s: only SpartaDOS X takes a second cartridge, and it must be named first", path);
    }
    return below->type->has_socket;
}

bool media_read_roms(media *self, const media_paths *paths) {
    bool read = (paths->os == NULL || read_os(self, paths->os)) &&
                (paths->basic == NULL ||
                 read_rom(paths->basic, "a BASIC ROM", &self->basic, MACHINE_BASIC_SIZE));
    for (size_t i = 0; read && i < MEDIA_CARTRIDGES && paths->cartridges[i] != NULL; i++) {
        read = read_cartridge(self, paths, i);
    }
    self->memory = paths->memory;
    return read;
}

void media_fit(media *self, xl_machine *machine, bool pal) {
    size_t extra = (size_t)self->memory->kilobytes * 1024 - MACHINE_RAM_SIZE;
    self->banks = extra > 0 ? must_allocate(extra) : NULL;
    self->controller.clock = self->clock.clock = local_time_now;
    machine_init(machine, self->os != NULL ? self->os : os_builtin, pal);
    machine->expansion = self->memory;
    machine->banks = self->banks;
    machine->clock = &self->clock;
    machine->cartridge = self->cartridges[0].type != NULL ? &self->cartridges[0] : NULL;
    for (const cartridge *c = machine->cartridge; c != NULL; c = c->on_top) {
        machine->clock = c->type->needs_all_addresses ? NULL : machine->clock;
    }
}

void media_unmount(media *self, size_t drive) {
    if (self->disks[drive] != NULL) {
        atr_file_close(self->disks[drive]);
        free(self->disks[drive]);
    }
    self->disks[drive] = NULL;
    self->controller.drives[drive] = NULL;
}

bool media_mount(media *self, size_t drive, const char *path) {
    if (self->disks[drive] != NULL && atr_file_is_at(self->disks[drive], path)) {
        return true;
    }
    atr_file *disk = must_allocate(sizeof *disk);
    if (!atr_file_open(disk, path, report)) {
        free(disk);
        return false;
    }
    if (*disk->warning != '\0') {
        report("warning: %s: %s", path, disk->warning);
    }
    media_unmount(self, drive);
    self->disks[drive] = disk;
    self->controller.drives[drive] = &disk->drive;
    return true;
}

bool media_mount_all(media *self, const media_paths *paths) {
    bool mounted = true;
    for (size_t i = 0; mounted && i < SIO_DISKS; i++) {
        mounted = paths->disks[i] == NULL || media_mount(self, i, paths->disks[i]);
    }
    return mounted;
}

bool media_has_disks(const media *self) {
    bool has_one = false;
    for (size_t i = 0; i < SIO_DISKS; i++) {
        has_one |= self->disks[i] != NULL;
    }
    return has_one;
}

void media_close(media *self) {
    for (size_t i = 0; i < SIO_DISKS; i++) {
        media_unmount(self, i);
    }
    for (size_t i = 0; i < MEDIA_CARTRIDGES; i++) {
        free(self->cartridge_images[i]);
    }
    free(self->os);
    free(self->basic);
    free(self->banks);
}
