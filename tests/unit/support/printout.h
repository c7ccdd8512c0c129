/* An FX-80 with Letter paper, and a record of what it printed. */
#ifndef TESTS_UNIT_SUPPORT_PRINTOUT_H
#define TESTS_UNIT_SUPPORT_PRINTOUT_H

#include "core/print/engine.h"
#include "tests/unit/support/testing.h"

#define ESC "\x1b"
#define PRINT(literal) printout_make(BYTES(literal))

/* From Epson's manual, in 720ths of an inch across and 216ths down. */
enum {
    LEFT = 180, /* an 8-inch line in the middle of 8.5 inches */
    TENTH = 72,
    LINE = 36,
    PIN = 3,
    FORM = 11 * 216,
};

typedef struct mark {
    unsigned page;
    int x, y, width; /* x is from the first column */
    unsigned code_point, style;
} mark;

typedef struct printout {
    engine_setup setup; /* a test may change it before it prints */
    engine printer;
    int page_length; /* of the last page */
    size_t count;
    mark marks[4096];
    uint32_t digest; /* of every mark and dot */
    page_dots dots;  /* of the last page */
    unsigned inks;   /* a bit for each band that has dots */
    size_t stroke_count;
    page_stroke strokes[256];
} printout;

extern printout sheet;

int printout_reset(void **state);
void printout_begin(void);
void printout_make(const uint8_t *bytes, size_t count);

/* The last time that this character was printed. */
const mark *mark_of(unsigned code_point);

/* Whether the middle of a dot with this top left corner is inked. */
bool has_dot(int x, int y);

#define assert_place(code_point, at_page, at_x, at_y)                                              \
    do {                                                                                           \
        assert_int_equal(mark_of(code_point)->page, at_page);                                      \
        assert_int_equal(mark_of(code_point)->x, at_x);                                            \
        assert_int_equal(mark_of(code_point)->y, at_y);                                            \
    } while (0)

#endif
