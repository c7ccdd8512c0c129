/* Atari DOS binary files: $FFFF, then segments of first address, last address and bytes. */
#ifndef CORE_MACHINE_XEX_H
#define CORE_MACHINE_XEX_H

#include "core/base/base.h"

enum {
    XEX_MAX_SIZE = 16 * 1024 * 1024
};

typedef struct xex_reader {
    const uint8_t *bytes;
    size_t size;
    size_t offset;
} xex_reader;

typedef struct xex_segment {
    uint16_t address;
    size_t size;
    const uint8_t *bytes;
} xex_segment;

/* Checks the whole file. On false, `error` says what is wrong and at which byte. */
bool xex_open(xex_reader *reader, const uint8_t *bytes, size_t size, char *error, size_t capacity);

/* False after the last segment. */
bool xex_next(xex_reader *reader, xex_segment *segment);

#endif
