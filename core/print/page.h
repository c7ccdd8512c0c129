/* A printed page, as a renderer gets it: characters in their cells, bitmaps of dots, and strokes.
 */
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
    PAGE_LENGTH_MAX = 22 * Y_PER_INCH,   /* of a page that has dots */
    SHEET_LENGTH_MAX = 200 * Y_PER_INCH, /* of any page: PDF's limit */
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

/* How the head makes a glyph, beyond its style. */
enum {
    STRIKE_EMPHASIZED = 0x01, /* again, half a dot to the right */
    STRIKE_DOUBLE = 0x02,     /* again, 1/216 inch lower */
    STRIKE_WIDE = 0x04,       /* each column twice */
    STRIKE_PROPORTIONAL = 0x08,
};

typedef enum page_face {
    FACE_NINE_PIN,
    FACE_820,
    FACE_820_SIDEWAYS,
    FACE_1025,
    FACE_1029,
    FACE_FORMED, /* type, not dots */
    FACE_COUNT,
} page_face;

/* The ribbon's, in the order of ESC r, and then the plotter's other pens. */
typedef enum page_ink {
    INK_BLACK,
    INK_MAGENTA,
    INK_CYAN,
    INK_VIOLET,
    INK_YELLOW,
    INK_ORANGE,
    INK_GREEN,
    INK_BLUE_PEN,
    INK_GREEN_PEN,
    INK_RED_PEN,
} page_ink;

/* The cell's top left corner is from the paper's. */
typedef struct page_glyph {
    int x, y, width;
    uint16_t code_point;
    uint8_t style, strike, face, ink;
} page_glyph;

enum {
    PEN_STEPS_PER_INCH = 127
};

/* In the plotter's steps, from the paper's top left corner. */
typedef struct page_stroke {
    float x0, y0, x1, y1;
    uint8_t ink;
} page_stroke;

/* The bitmap has two x units to a pixel, and one y unit. The lowest bit of a word is leftmost. */
enum {
    DOTS_X_PER_INCH = X_PER_INCH / 2,
    DOTS_ROW_WORDS = PAGE_WIDTH_MAX / 2 / 32 + 2,
    DOTS_BANDS = 4, /* one bitmap for each band of the ribbon: black, magenta, cyan and yellow */
};

typedef struct page_dots {
    int first_row, end_row; /* outside these, all is blank */
    uint32_t rows[PAGE_LENGTH_MAX + HEAD_HEIGHT][DOTS_ROW_WORDS];
} page_dots;

/* The first `length` rows of `dots` belong to the page, from `top` down. */
typedef struct page_band {
    const page_dots *dots;
    page_ink ink;
    int top, length;
} page_band;

/* Any of these may be NULL. */
typedef struct page_sink {
    void (*begin_page)(struct page_sink *sink, int width, int length);
    void (*glyphs)(struct page_sink *sink, const page_glyph *glyphs, size_t count);
    void (*end_page)(struct page_sink *sink, int lowest_mark);
    void (*dots)(struct page_sink *sink, const page_band *band);
    void (*strokes)(struct page_sink *sink, const page_stroke *strokes, size_t count);
} page_sink;

#define SINK_CALL(sink, member, ...)                                                               \
    ((sink) != NULL && (sink)->member != NULL ? (sink)->member((sink), __VA_ARGS__) : (void)0)

/* Fires the pins that are set, bit 8 being the top one. Each makes a dot 1/72 inch across. */
void page_dots_strike(page_dots *dots, int x, int y, unsigned pins);

/* Clears a page of that length. What lay beyond its end moves to the top. */
void page_dots_turn(page_dots *dots, int length);

#endif
