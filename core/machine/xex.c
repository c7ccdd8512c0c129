#include "core/machine/xex.h"

#include <stdio.h>

#include "core/roms/os/os.h"

enum {
    MARKER = 0xFFFF,
    HEADER_SIZE = 4,
};

static unsigned word_at(const xex_reader *reader, size_t offset) {
    return reader->bytes[offset] | (unsigned)reader->bytes[offset + 1] << 8;
}

static bool at_marker(const xex_reader *reader) {
    return reader->size - reader->offset >= 2 && word_at(reader, reader->offset) == MARKER;
}

/* XMODEM pads a file to a whole block with these. */
static bool only_padding_is_left(const xex_reader *reader) {
    size_t left = reader->size - reader->offset;
    for (size_t i = reader->offset; left < 1024 && i < reader->size; i++) {
        if (reader->bytes[i] != 0x1A && reader->bytes[i] != 0x00) {
            return false;
        }
    }
    return left < 1024;
}

/* Returns NULL with the next segment, or what is wrong with it. */
static const char *parse_segment(xex_reader *reader, xex_segment *segment) {
    while (at_marker(reader)) {
        reader->offset += 2;
    }
    size_t left = reader->size - reader->offset;
    if (left < HEADER_SIZE) {
        return "is cut off in its header";
    }
    unsigned first = word_at(reader, reader->offset);
    unsigned last = word_at(reader, reader->offset + 2);
    if (last < first) {
        return "ends before it starts";
    }
    size_t size = last - first + 1U;
    if (size > left - HEADER_SIZE) {
        return "is cut off: the file ends before its bytes do";
    }
    *segment = (xex_segment){(uint16_t)first, size, &reader->bytes[reader->offset + HEADER_SIZE]};
    reader->offset += HEADER_SIZE + size;
    return NULL;
}

static xex_result read_segment(xex_reader *reader, xex_segment *segment) {
    const char *fault = parse_segment(reader, segment);
    if (fault != NULL) {
        snprintf(reader->error, sizeof reader->error, "the segment at byte %zu %s", reader->offset,
                 fault);
    }
    return fault != NULL ? XEX_DAMAGED : XEX_SEGMENT;
}

static bool sets_initad(const xex_segment *segment) {
    return segment->address <= OS_INITAD + 1 && segment->address + segment->size > OS_INITAD;
}

bool xex_open(xex_reader *reader, const uint8_t *bytes, size_t size) {
    *reader = (xex_reader){.bytes = bytes, .size = size};
    if (!at_marker(reader)) {
        snprintf(reader->error, sizeof reader->error, "not an Atari program: %s",
                 size == 0 ? "the file is empty" : "it does not start with $FF $FF");
        return false;
    }
    xex_segment segment;
    xex_result result = read_segment(reader, &segment);
    while (result == XEX_SEGMENT && !sets_initad(&segment)) {
        result = xex_next(reader, &segment);
    }
    reader->offset = 0;
    return result != XEX_DAMAGED;
}

xex_result xex_next(xex_reader *reader, xex_segment *segment) {
    return only_padding_is_left(reader) ? XEX_END : read_segment(reader, segment);
}
