#include "xl/screen/png.h"

#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "core/font/atascii_font.h"
#include "core/text/atascii.h"
#include "core/video/palette.h"
#include "core/video/picture.h"
#include "host/memory.h"

enum {
    SCALE = 2,
    WIDTH = SCALE * PICTURE_WIDTH,
    HEIGHT = SCALE * PICTURE_HEIGHT,
    ROW_SIZE = 1 + WIDTH, /* each starts with its filter, which is none */
    IMAGE_SIZE = HEIGHT * ROW_SIZE,
    TEXT_TOP = 3 * ATASCII_FONT_ROWS,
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

typedef void (*line_drawer)(const void *source, size_t line, uint8_t pixels[PICTURE_WIDTH]);

static void write_pixels(line_drawer draw, const void *source, FILE *out) {
    uLongf size = compressBound(IMAGE_SIZE);
    uint8_t *rows = must_allocate(IMAGE_SIZE + size);
    uint8_t pixels[PICTURE_WIDTH];
    for (size_t y = 0; y < HEIGHT; y++) {
        if (y % SCALE == 0) {
            draw(source, y / SCALE, pixels);
        }
        for (size_t x = 0; x < WIDTH; x++) {
            rows[y * ROW_SIZE + 1 + x] = pixels[x / SCALE];
        }
    }
    compress(&rows[IMAGE_SIZE], &size, rows, IMAGE_SIZE);
    write_chunk("IDAT", &rows[IMAGE_SIZE], size, out);
    free(rows);
}

static void write_png(line_drawer draw, const void *source, FILE *out) {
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
    write_pixels(draw, source, out);
    write_chunk("IEND", "", 0, out);
}

static void draw_frame_line(const void *source, size_t line, uint8_t pixels[PICTURE_WIDTH]) {
    picture_draw_line(&((const video_frame *)source)->lines[line], pixels);
}

void png_write(const video_frame *frame, FILE *out) {
    write_png(draw_frame_line, frame, out);
}

static void draw_text_line(const void *source, size_t line, uint8_t pixels[PICTURE_WIDTH]) {
    const text_screen *screen = source;
    size_t row = (line - TEXT_TOP) / ATASCII_FONT_ROWS;
    memset(pixels, 0, PICTURE_WIDTH);
    if (line < TEXT_TOP || row >= screen->row_count) {
        return;
    }
    for (size_t x = 0; x < PICTURE_WIDTH - 2 * PICTURE_BORDER; x++) {
        uint8_t character = screen->rows[row][x / 8];
        uint8_t dots = ATASCII_FONT[character % ATASCII_FONT_SIZE][line % ATASCII_FONT_ROWS];
        bool is_lit = (dots >> (7 - x % 8) & 1) != (character >= ATASCII_INVERSE);
        pixels[PICTURE_BORDER + x] = is_lit ? PALETTE_TEXT_INK : PALETTE_TEXT_GROUND;
    }
}

void png_write_text(const text_screen *screen, FILE *out) {
    write_png(draw_text_line, screen, out);
}
