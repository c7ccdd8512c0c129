#include "core/sio/atr.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
    MAGIC_LOW = 0x96,
    MAGIC_HIGH = 0x02,
    PARAGRAPH = 16,
    FLAGS = 15,
    FLAG_PROTECTED = 0x01,
    PACKED_SIZE = ATR_BOOT_SECTORS * ATR_SHORT_SECTOR,

    SINGLE_SIZE = 720 * ATR_SHORT_SECTOR,
    ENHANCED_SIZE = 1040 * ATR_SHORT_SECTOR,
    DOUBLE_SIZE = 720 * ATR_LONG_SECTOR,
    TWO_SIDED_SIZE = 2 * DOUBLE_SIZE,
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

static bool has_magic(const uint8_t *start, uint64_t file_size) {
    return file_size >= ATR_HEADER_SIZE && start[0] == MAGIC_LOW && start[1] == MAGIC_HIGH;
}

static bool is_sector_size(unsigned size) {
    return size == ATR_SHORT_SECTOR || size == ATR_LONG_SECTOR || size == ATR_SECTOR_MAX;
}

/* Sets the layout and the count from the sectors' bytes. Returns what whole sectors would take. */
static uint32_t count_sectors(atr_geometry *geometry, const uint8_t *sectors, uint32_t size) {
    bool is_double = geometry->sector_size == ATR_LONG_SECTOR;
    bool has_long_ones = is_double && size > PACKED_SIZE;
    geometry->layout = has_long_ones ? layout_of(sectors, size) : ATR_BOOT_PACKED;
    uint32_t unit = is_double && !has_long_ones ? ATR_SHORT_SECTOR : geometry->sector_size;
    uint32_t unpacked =
        size + (has_long_ones && geometry->layout == ATR_BOOT_PACKED ? PACKED_SIZE : 0);
    geometry->sector_count = (unpacked + unit - 1) / unit;
    return size + (geometry->sector_count * unit - unpacked);
}

bool atr_parse(atr_geometry *geometry, const uint8_t start[ATR_PROBE_SIZE], uint64_t file_size,
               char *error, size_t capacity) {
    if (!has_magic(start, file_size)) {
        return FAIL(
            "not an ATR image: %s",
            file_size == 0
                ? "the file is empty"
                : "it has no header that starts with $96 $02, nor the size of an XFD floppy");
    }
    uint32_t size = PARAGRAPH * (start[2] | (uint32_t)start[3] << 8 | (uint32_t)start[6] << 16);
    *geometry = (atr_geometry){.sector_size = start[4] | (unsigned)start[5] << 8,
                               .is_protected = start[FLAGS] & FLAG_PROTECTED};
    if (!is_sector_size(geometry->sector_size)) {
        return FAIL("its sectors have %u bytes, and only 128, 256 and 512 are supported",
                    geometry->sector_size);
    }
    uint64_t present = file_size - ATR_HEADER_SIZE;
    if (size == 0) {
        return FAIL("it is damaged: its header counts no sectors");
    }
    uint32_t whole = count_sectors(geometry, &start[ATR_HEADER_SIZE], size);
    if (geometry->sector_count > ATR_SECTORS_MAX) {
        return FAIL("it has %u sectors, and the most is %d", geometry->sector_count,
                    ATR_SECTORS_MAX);
    }
    *error = '\0';
    if (present < whole) {
        snprintf(error, capacity,
                 "it is cut off: %u sectors take %" PRIu32 " bytes, and it has %" PRIu64
                 "; the rest read as zeros",
                 geometry->sector_count, whole, present);
    }
    return true;
}

/* Double density on one side or two, with the boot sectors packed or not. */
static bool is_double_floppy(uint64_t size) {
    return size == DOUBLE_SIZE || size == DOUBLE_SIZE - PACKED_SIZE || size == TWO_SIDED_SIZE ||
           size == TWO_SIDED_SIZE - PACKED_SIZE;
}

bool xfd_is_meant(const char *name, const uint8_t start[ATR_PROBE_SIZE], uint64_t file_size) {
    const char *ending = strrchr(name, '.');
    if (ending != NULL && strcasecmp(ending, ".xfd") == 0) {
        return !has_magic(start, file_size) || file_size % ATR_SHORT_SECTOR == 0;
    }
    return !has_magic(start, file_size) &&
           (file_size == SINGLE_SIZE || file_size == ENHANCED_SIZE || is_double_floppy(file_size));
}

bool xfd_parse(atr_geometry *geometry, const uint8_t start[ATR_PROBE_SIZE], uint64_t file_size,
               char *error, size_t capacity) {
    if (file_size == 0 || file_size % ATR_SHORT_SECTOR != 0 ||
        file_size / ATR_SHORT_SECTOR > ATR_SECTORS_MAX) {
        return FAIL("not an XFD image: its %" PRIu64 " bytes are not 1 to %d sectors of 128",
                    file_size, ATR_SECTORS_MAX);
    }
    *geometry = (atr_geometry){.sector_size =
                                   is_double_floppy(file_size) ? ATR_LONG_SECTOR : ATR_SHORT_SECTOR,
                               .is_xfd = true};
    count_sectors(geometry, start, (uint32_t)file_size);
    *error = '\0';
    return true;
}

bool atr_can_hold(const atr_geometry *geometry) {
    if (geometry->sector_count <= ATR_BOOT_SECTORS || geometry->sector_count > ATR_SECTORS_MAX ||
        !is_sector_size(geometry->sector_size)) {
        return false;
    }
    bool seems_double = is_double_floppy(atr_offset_of(geometry, geometry->sector_count + 1));
    return !geometry->is_xfd ||
           geometry->sector_size == (seems_double ? ATR_LONG_SECTOR : ATR_SHORT_SECTOR);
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
    return (geometry->is_xfd ? 0U : ATR_HEADER_SIZE) + short_ones * atr_size_of(geometry, 1) +
           (before - short_ones) * geometry->sector_size;
}

unsigned atr_size_of(const atr_geometry *geometry, unsigned sector) {
    bool is_short = sector <= ATR_BOOT_SECTORS && geometry->sector_size == ATR_LONG_SECTOR;
    return is_short ? ATR_SHORT_SECTOR : geometry->sector_size;
}
