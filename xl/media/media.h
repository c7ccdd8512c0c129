/* What the user brings: an OS, BASIC and disks. */
#ifndef XL_MEDIA_MEDIA_H
#define XL_MEDIA_MEDIA_H

#include "core/machine/pbi_disks.h"
#include "host/atr_file.h"

typedef struct media_paths {
    const char *os, *basic; /* may be NULL */
    const char *disks[SIO_DISKS];
    size_t disk_count;
} media_paths;

typedef struct media {
    uint8_t os[OS_ROM_SIZE];
    uint8_t basic[MACHINE_BASIC_SIZE];
    atr_file disks[SIO_DISKS];
    size_t disk_count;
    pbi_disks controller;
} media;

/* Returns false, having said why. Close it either way. */
bool media_open(media *self, const media_paths *paths);
void media_close(media *self);

#endif
