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
    char error[96];
} xex_reader;

typedef struct xex_segment {
    uint16_t address;
    size_t size;
    const uint8_t *bytes;
} xex_segment;

typedef enum xex_result {
    XEX_SEGMENT,
    XEX_END,
    XEX_DAMAGED, /* `error` says what is wrong, and at which byte */
} xex_result;

/*
 * Checks the file as far as its first INITAD. The code that runs there may read on by itself, so
 * what follows need not be segments.
 */
bool xex_open(xex_reader *reader, const uint8_t *bytes, size_t size);
xex_result xex_next(xex_reader *reader, xex_segment *segment);

#endif
