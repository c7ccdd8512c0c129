/* A print job. */
#include "core/print/fx80.h"
#include "tests/fuzz/fuzzing.h"

static void begin_page(page_sink *sink, int width, int length) {
    REQUIRE(length > 0 && length <= PAGE_LENGTH_MAX);
}

static void take_glyphs(page_sink *sink, const page_glyph *glyphs, size_t count) {
    for (size_t i = 0; i < count; i++) {
        REQUIRE(glyphs[i].width > 0 && glyphs[i].width <= X_PER_INCH / 5 && glyphs[i].y >= 0);
    }
}

static void end_page(page_sink *sink, const page_dots *dots) {
}

FUZZ {
    static fx80 printer;
    static page_dots dots;
    page_sink sink = {begin_page, take_glyphs, end_page};
    page_dots_turn(&dots, PAGE_LENGTH_MAX);
    page_dots_turn(&dots, PAGE_LENGTH_MAX);
    fx80_init(&printer, &(fx80_setup){6120, 2376, (int)(size % 7) * 120, LINE_FEED_AUTO, size % 3,
                                      size % 2, size % 5 == 0, 50, &sink, &dots});
    fx80_print(&printer, data, size, true);
    fx80_finish(&printer);
    return 0;
}
