/* What the user brings: an OS, BASIC, cartridges, more memory and disks. */
#ifndef XL_MEDIA_MEDIA_H
#define XL_MEDIA_MEDIA_H

#include "core/machine/pbi_disks.h"
#include "host/atr_file.h"

enum {
    MEDIA_CARTRIDGES = 2
};

/* Any path may be NULL. */
typedef struct media_paths {
    const char *os, *basic;
    const char *cartridges[MEDIA_CARTRIDGES];
    const cartridge_type *cartridge_types[MEDIA_CARTRIDGES]; /* NULL: the file tells */
    const memory_size *memory;
    const char *disks[SIO_DISKS];
} media_paths;

typedef struct media {
    uint8_t *os, *basic, *banks, *cartridge_images[MEDIA_CARTRIDGES];
    const memory_size *memory;
    cartridge cartridges[MEDIA_CARTRIDGES];
    rtime8 clock;
    atr_file *disks[SIO_DISKS];
    pbi_disks controller;
} media;

/* These return false, having said why. Close it either way. */
bool media_read_roms(media *self, const media_paths *paths);
bool media_mount_all(media *self, const media_paths *paths);
void media_close(media *self);

/* Starts the machine afresh with this OS, memory and cartridges, and an R-Time 8. */
void media_fit(media *self, xl_machine *machine, bool pal);

/* On false, having said why, the drive keeps the disk that it had. */
bool media_mount(media *self, size_t drive, const char *path);
void media_unmount(media *self, size_t drive);
bool media_has_disks(const media *self);

#endif
