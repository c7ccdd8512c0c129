#include "tests/unit/support/printout.h"

printout sheet;
static page_dots live_dots[DOTS_BANDS];
static plot_mark plot[PLOT_MARKS_MAX];
static unsigned page;

static void digest(uint32_t value) {
    sheet.digest = (sheet.digest ^ value) * 16777619U;
}

static void begin_page(page_sink *sink, int width, int length) {
    page++;
    if (sheet.dots.end_row > 0) {
        memset(&sheet.dots, 0, sizeof sheet.dots);
    }
    sheet.page_length = length;
    assert_in_range(length, 1,
                    sheet.setup.model == MODEL_1020 ? SHEET_LENGTH_MAX : PAGE_LENGTH_MAX);
}

static void take_glyphs(page_sink *sink, const page_glyph *glyphs, size_t count) {
    for (const page_glyph *g = glyphs; g < &glyphs[count]; g++) {
        assert_in_range(g->width, 1, 2 * TENTH);
        assert_in_range(g->x, sheet.setup.model < MODEL_820 ? LEFT : 0, LEFT + 80 * TENTH);
        assert_in_range(g->y, 0, sheet.page_length - 1);
        digest(page + (uint32_t)(g->x << 4) + (uint32_t)(g->y << 16) + g->code_point);
        if (sheet.count < COUNT_OF(sheet.marks)) {
            sheet.marks[sheet.count++] =
                (mark){page, g->x - LEFT, g->y, g->width, g->code_point, g->style};
        }
    }
}

static void take_dots(page_sink *sink, const page_band *band) {
    const page_dots *dots = band->dots;
    sheet.dots = *dots;
    sheet.inks |= 1U << band->ink;
    for (int row = dots->first_row; row < dots->end_row; row++) {
        for (size_t word = 0; word < DOTS_ROW_WORDS; word++) {
            digest(dots->rows[row][word]);
        }
    }
}

static void take_strokes(page_sink *sink, const page_stroke *strokes, size_t count) {
    for (size_t i = 0; i < count && sheet.stroke_count < COUNT_OF(sheet.strokes); i++) {
        sheet.strokes[sheet.stroke_count++] = strokes[i];
    }
}

int printout_reset(void **state) {
    static page_sink sink = {begin_page, take_glyphs, NULL, take_dots, take_strokes};
    sheet.setup = (engine_setup){.paper_width = 6120,
                                 .paper_length = FORM,
                                 .max_pages = 100,
                                 .sink = &sink,
                                 .dots = live_dots,
                                 .plot = plot};
    return 0;
}

void printout_begin(void) {
    sheet.count = sheet.digest = page = 0;
    sheet.stroke_count = sheet.inks = 0;
    for (size_t band = 0; band < DOTS_BANDS; band++) {
        page_dots_turn(&live_dots[band], PAGE_LENGTH_MAX);
        page_dots_turn(&live_dots[band], PAGE_LENGTH_MAX);
    }
    engine_init(&sheet.printer, &sheet.setup);
}

void printout_make(const uint8_t *bytes, size_t count) {
    uint8_t *exact = malloc(count + (count == 0)); /* so that ASan sees a read past the end */
    assert_non_null(exact);
    memcpy(exact, bytes, count);
    printout_begin();
    engine_print(&sheet.printer, exact, count, true);
    engine_finish(&sheet.printer);
    free(exact);
}

const mark *mark_of(unsigned code_point) {
    for (size_t i = sheet.count; i-- > 0;) {
        if (sheet.marks[i].code_point == code_point) {
            return &sheet.marks[i];
        }
    }
    fail_msg("U+%04X was not printed", code_point);
    return sheet.marks;
}

bool has_dot(int x, int y) {
    int pixel = (LEFT + x) / 2 + 2;
    return sheet.dots.rows[y + 1][pixel / 32] >> pixel % 32 & 1;
}
