/* Disk images. An ATR is a 16-byte header and then the sectors from 1 up; an XFD has no header. */
#ifndef CORE_SIO_ATR_H
#define CORE_SIO_ATR_H

#include "core/base/base.h"

enum {
    ATR_HEADER_SIZE = 16,
    ATR_SHORT_SECTOR = 128,
    ATR_LONG_SECTOR = 256,
    ATR_SECTOR_MAX = 512,
    ATR_BOOT_SECTORS = 3, /* are short in double density too */
    ATR_SECTORS_MAX = 65535,
    ATR_PROBE_SIZE = ATR_HEADER_SIZE + ATR_BOOT_SECTORS * ATR_LONG_SECTOR,
};

/* How a double density image stores its boot sectors. */
typedef enum atr_boot_layout {
    ATR_BOOT_PACKED,
    ATR_BOOT_PACKED_THEN_GAP,
    ATR_BOOT_EACH_PADDED,
} atr_boot_layout;

typedef struct atr_geometry {
    unsigned sector_size, sector_count;
    atr_boot_layout layout;
    bool is_protected;
    bool is_xfd;
} atr_geometry;

/*
 * `start` is the file's first bytes, then zeros. On false, `error` says what is wrong. On true it
 * is empty, or warns that the file ends before its last sector does.
 */
bool atr_parse(atr_geometry *geometry, const uint8_t start[ATR_PROBE_SIZE], uint64_t file_size,
               char *error, size_t capacity);

/* Whether a file is to be read as an XFD: by its name, or else by having a floppy's exact size. */
bool xfd_is_meant(const char *name, const uint8_t start[ATR_PROBE_SIZE], uint64_t file_size);

/* As atr_parse. Only the size tells the density. */
bool xfd_parse(atr_geometry *geometry, const uint8_t start[ATR_PROBE_SIZE], uint64_t file_size,
               char *error, size_t capacity);

/* Whether an image of this geometry would be read back as it is. */
bool atr_can_hold(const atr_geometry *geometry);

void atr_make_header(const atr_geometry *geometry, uint8_t header[ATR_HEADER_SIZE]);

/* The offset of the sector after the last is the file's size. */
uint32_t atr_offset_of(const atr_geometry *geometry, unsigned sector);
unsigned atr_size_of(const atr_geometry *geometry, unsigned sector);

#endif
