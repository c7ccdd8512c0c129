/* Prints a job, and checks that what comes out is within the page model's limits. */
#ifndef TESTS_FUZZ_PRINTING_H
#define TESTS_FUZZ_PRINTING_H

#include "core/print/engine.h"
#include "tests/fuzz/fuzzing.h"

static void begin_page(page_sink *sink, int width, int length) {
    REQUIRE(length > 0 && length <= SHEET_LENGTH_MAX);
}

static void take_glyphs(page_sink *sink, const page_glyph *glyphs, size_t count) {
    REQUIRE(count <= ENGINE_LINE_GLYPHS);
    for (size_t i = 0; i < count; i++) {
        REQUIRE(glyphs[i].width > 0 && glyphs[i].width <= X_PER_INCH / 5 && glyphs[i].y >= 0);
        REQUIRE(glyphs[i].x >= 0 && glyphs[i].x <= PAGE_WIDTH_MAX && glyphs[i].ink <= INK_GREEN);
    }
}

static void take_strokes(page_sink *sink, const page_stroke *strokes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        REQUIRE(strokes[i].x0 >= 0 && strokes[i].x1 <= 9 * PEN_STEPS_PER_INCH / 2.0F);
    }
}

/* With no marks given, some of the bytes make their own. */
static void print_job(printer_model model, const job_marks *given, const uint8_t *data,
                      size_t size) {
    static engine printer;
    static page_dots dots[DOTS_BANDS];
    static plot_mark plot[PLOT_MARKS_MAX];
    static job_mark made[64];
    static job_marks marks;
    marks = (job_marks){.model = PRINTER_MODELS, .marks = made};
    for (size_t i = 0; i < size && marks.count < COUNT_OF(made); i++) {
        if (data[i] % 11 == 2) {
            made[marks.count++] = (job_mark){i, (i + size) % 3};
        }
    }
    page_sink sink = {begin_page, take_glyphs, .strokes = take_strokes};
    for (size_t band = 0; band < DOTS_BANDS; band++) {
        page_dots_turn(&dots[band], PAGE_LENGTH_MAX);
        page_dots_turn(&dots[band], PAGE_LENGTH_MAX);
    }
    engine_init(&printer,
                &(engine_setup){6120, 2376, .top = ((int)(size % 7) - 2) * 120, .charset = size % 3,
                                .model = model, .skip_perforation = size % 5 == 0, .max_pages = 50,
                                .sink = &sink, .dots = dots, .plot = plot,
                                .marks = given != NULL ? given : &marks,
                                .is_continuous = size % 13 == 0});
    engine_print(&printer, data, size, true);
    engine_finish(&printer);
}

#endif
