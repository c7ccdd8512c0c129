#include "core/sio/atr.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    MAGIC_LOW = 0x96,
    MAGIC_HIGH = 0x02,
    PARAGRAPH = 16,
    FLAGS = 15,
    FLAG_PROTECTED = 0x01,
    PACKED_SIZE = ATR_BOOT_SECTORS * ATR_SHORT_SECTOR,
};

#define FAIL(...) (snprintf(error, capacity, __VA_ARGS__), false)

static atr_boot_layout layout_of(const uint8_t *sectors, uint32_t size) {
    static const uint8_t GAP[PACKED_SIZE];
    if (size % ATR_LONG_SECTOR != 0) {
        return ATR_BOOT_PACKED;
    }
    return memcmp(&sectors[PACKED_SIZE], GAP, sizeof GAP) == 0 ? ATR_BOOT_PACKED_THEN_GAP
                                                               : ATR_BOOT_EACH_PADDED;
}

bool atr_parse(atr_geometry *geometry, const uint8_t start[ATR_PROBE_SIZE], uint64_t file_size,
               char *error, size_t capacity) {
    if (file_size < ATR_HEADER_SIZE || start[0] != MAGIC_LOW || start[1] != MAGIC_HIGH) {
        return FAIL("not an ATR image: %s", file_size == 0
                                                ? "the file is empty"
                                                : "it has no header that starts with $96 $02");
    }
    uint32_t size = PARAGRAPH * (start[2] | (uint32_t)start[3] << 8 | (uint32_t)start[6] << 16);
    *geometry = (atr_geometry){.sector_size = start[4] | (unsigned)start[5] << 8,
                               .is_protected = start[FLAGS] & FLAG_PROTECTED};
    if (geometry->sector_size != ATR_SHORT_SECTOR && geometry->sector_size != ATR_LONG_SECTOR) {
        return FAIL("its sectors have %u bytes, and only 128 and 256 are supported",
                    geometry->sector_size);
    }
    uint64_t present = file_size - ATR_HEADER_SIZE;
    if (size == 0) {
        return FAIL("it is damaged: its header counts no sectors");
    }
    bool is_short = geometry->sector_size == ATR_SHORT_SECTOR || size <= PACKED_SIZE;
    geometry->layout = is_short ? ATR_BOOT_PACKED : layout_of(&start[ATR_HEADER_SIZE], size);
    uint32_t unit = is_short ? ATR_SHORT_SECTOR : ATR_LONG_SECTOR;
    uint32_t unpacked = size + (!is_short && geometry->layout == ATR_BOOT_PACKED ? PACKED_SIZE : 0);
    geometry->sector_count = (unpacked + unit - 1) / unit;
    if (geometry->sector_count > ATR_SECTORS_MAX) {
        return FAIL("it has %u sectors, and the most is %d", geometry->sector_count,
                    ATR_SECTORS_MAX);
    }
    uint32_t whole = size + (geometry->sector_count * unit - unpacked);
    *error = '\0';
    if (present < whole) {
        snprintf(error, capacity,
                 "it is cut off: %u sectors take %" PRIu32 " bytes, and it has %" PRIu64
                 "; the rest read as zeros",
                 geometry->sector_count, whole, present);
    }
    return true;
}

void atr_make_header(const atr_geometry *geometry, uint8_t header[ATR_HEADER_SIZE]) {
    uint32_t paragraphs =
        (atr_offset_of(geometry, geometry->sector_count + 1) - ATR_HEADER_SIZE) / PARAGRAPH;
    const uint8_t bytes[ATR_HEADER_SIZE] = {
        MAGIC_LOW,
        MAGIC_HIGH,
        (uint8_t)paragraphs,
        (uint8_t)(paragraphs >> 8),
        (uint8_t)geometry->sector_size,
        (uint8_t)(geometry->sector_size >> 8),
        (uint8_t)(paragraphs >> 16),
    };
    memcpy(header, bytes, sizeof bytes);
}

uint32_t atr_offset_of(const atr_geometry *geometry, unsigned sector) {
    unsigned before = sector - 1;
    bool is_boot = before < ATR_BOOT_SECTORS;
    bool packs = geometry->layout == ATR_BOOT_PACKED ||
                 (is_boot && geometry->layout == ATR_BOOT_PACKED_THEN_GAP);
    unsigned short_ones = !packs ? 0 : is_boot ? before : ATR_BOOT_SECTORS;
    return ATR_HEADER_SIZE + short_ones * ATR_SHORT_SECTOR +
           (before - short_ones) * geometry->sector_size;
}

unsigned atr_size_of(const atr_geometry *geometry, unsigned sector) {
    return sector <= ATR_BOOT_SECTORS ? ATR_SHORT_SECTOR : geometry->sector_size;
}
