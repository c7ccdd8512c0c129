#include "xl/screen/png.h"

#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "core/video/palette.h"
#include "core/video/picture.h"
#include "host/memory.h"

enum {
    SCALE = 2,
    WIDTH = SCALE * PICTURE_WIDTH,
    HEIGHT = SCALE * PICTURE_HEIGHT,
    ROW_SIZE = 1 + WIDTH, /* each starts with its filter, which is none */
    IMAGE_SIZE = HEIGHT * ROW_SIZE,
    BIT_DEPTH = 8,
    INDEXED = 3,
};

static void write_number(uLong number, FILE *out) {
    uint32_t big_endian = htonl((uint32_t)number);
    fwrite(&big_endian, sizeof big_endian, 1, out);
}

static void write_chunk(const char type[4], const void *data, size_t size, FILE *out) {
    write_number(size, out);
    fwrite(type, 1, 4, out);
    fwrite(data, 1, size, out);
    write_number(crc32(crc32(0, (const Bytef *)type, 4), data, (uInt)size), out);
}

static void write_pixels(const video_frame *frame, FILE *out) {
    uLongf size = compressBound(IMAGE_SIZE);
    uint8_t *rows = must_allocate(IMAGE_SIZE + size);
    uint8_t pixels[PICTURE_WIDTH];
    for (size_t y = 0; y < HEIGHT; y++) {
        if (y % SCALE == 0) {
            picture_draw_line(&frame->lines[y / SCALE], pixels);
        }
        for (size_t x = 0; x < WIDTH; x++) {
            rows[y * ROW_SIZE + 1 + x] = pixels[x / SCALE];
        }
    }
    compress(&rows[IMAGE_SIZE], &size, rows, IMAGE_SIZE);
    write_chunk("IDAT", &rows[IMAGE_SIZE], size, out);
    free(rows);
}

void png_write(const video_frame *frame, FILE *out) {
    static const uint8_t HEADER[] = {
        0, 0, WIDTH >> 8, WIDTH & 0xFF, 0, 0, HEIGHT >> 8, HEIGHT & 0xFF, BIT_DEPTH, INDEXED,
        0, 0, 0};
    rgb palette[PALETTE_COLOURS];
    _Static_assert(sizeof(rgb) == 3, "the palette is written as it lies");
    for (size_t i = 0; i < PALETTE_COLOURS; i++) {
        palette[i] = palette_colour((uint8_t)i);
    }
    fputs("\x89PNG\r\n\x1A\n", out);
    write_chunk("IHDR", HEADER, sizeof HEADER, out);
    write_chunk("PLTE", palette, sizeof palette, out);
    write_pixels(frame, out);
    write_chunk("IEND", "", 0, out);
}
