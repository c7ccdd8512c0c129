/* A printed page, as a renderer gets it: characters in their cells, and a bitmap of the dots. */
#ifndef CORE_PRINT_PAGE_H
#define CORE_PRINT_PAGE_H

#include "core/base/base.h"

enum {
    X_PER_INCH = 720,
    Y_PER_INCH = 216,
    PIN_PITCH = Y_PER_INCH / 72,
    HEAD_PINS = 9,
    HEAD_HEIGHT = HEAD_PINS * PIN_PITCH,
    BASELINE = 7 * PIN_PITCH,
    PAGE_WIDTH_MAX = 17 * X_PER_INCH / 2,
    PAGE_LENGTH_MAX = 22 * Y_PER_INCH,
};

enum {
    GLYPH_BOLD = 0x01,
    GLYPH_ITALIC = 0x02,
    GLYPH_SUPERSCRIPT = 0x04,
    GLYPH_SUBSCRIPT = 0x08,
    GLYPH_ATASCII = 0x10, /* it fills a cell one sixth of an inch high */
    GLYPH_INVERSE = 0x20,
    GLYPH_UNDERLINED = 0x40,
    GLYPH_HIDDEN = 0x80, /* dots show it, and the text is only for searching */
};

/* The cell's top left corner is from the paper's. */
typedef struct page_glyph {
    int x, y, width;
    uint16_t code_point;
    uint8_t style;
} page_glyph;

/* The bitmap has two x units to a pixel, and one y unit. The lowest bit of a word is leftmost. */
enum {
    DOTS_X_PER_INCH = X_PER_INCH / 2,
    DOTS_ROW_WORDS = PAGE_WIDTH_MAX / 2 / 32 + 2,
};

typedef struct page_dots {
    int first_row, end_row; /* outside these, all is blank */
    uint32_t rows[PAGE_LENGTH_MAX + HEAD_HEIGHT][DOTS_ROW_WORDS];
} page_dots;

typedef struct page_sink {
    void (*begin_page)(struct page_sink *sink, int width, int length);
    void (*glyphs)(struct page_sink *sink, const page_glyph *glyphs, size_t count);
    void (*end_page)(struct page_sink *sink, const page_dots *dots); /* which may be NULL */
} page_sink;

/* Fires the pins that are set, bit 8 being the top one. Each makes a dot 1/72 inch across. */
void page_dots_strike(page_dots *dots, int x, int y, unsigned pins);

/* Clears a page of that length. What lay beyond its end moves to the top. */
void page_dots_turn(page_dots *dots, int length);

#endif
