#include "core/print/roll.h"

enum {
    MARGIN = Y_PER_INCH / 4, /* at both ends of a sheet */
    BATCH = 256,
};

static page_roll *roll_of(page_sink *sink) {
    return OWNER_OF(sink, page_roll, sink);
}

static int top_of_page(const page_roll *roll) {
    return MARGIN + (int)(roll->page_start - roll->sheet_start);
}

void roll_finish(page_roll *roll) {
    if (roll->sheet_is_open) {
        SINK_CALL(roll->to, end_page, top_of_page(roll));
        roll->sheet_is_open = false;
    }
}

static void begin_page(page_sink *sink, int width, int length) {
    page_roll *roll = roll_of(sink);
    roll->page_length = length;
    if (top_of_page(roll) + length + MARGIN > SHEET_LENGTH_MAX) {
        roll_finish(roll);
    }
    if (!roll->sheet_is_open) {
        int64_t rest = roll->measured > roll->page_start ? roll->measured - roll->page_start : 0;
        rest += MARGIN + MARGIN;
        roll->sheet_start = roll->page_start;
        roll->sheet_is_open = true;
        SINK_CALL(roll->to, begin_page, width,
                  rest < SHEET_LENGTH_MAX ? (int)rest : SHEET_LENGTH_MAX);
    }
}

static void move_glyphs(page_sink *sink, const page_glyph *glyphs, size_t count) {
    page_roll *roll = roll_of(sink);
    page_glyph moved[BATCH];
    for (size_t done = 0; done < count; done += BATCH) {
        size_t batch = size_min(count - done, BATCH);
        for (size_t i = 0; i < batch; i++) {
            moved[i] = glyphs[done + i];
            moved[i].y += top_of_page(roll);
        }
        SINK_CALL(roll->to, glyphs, moved, batch);
    }
}

static void move_dots(page_sink *sink, const page_band *band) {
    page_roll *roll = roll_of(sink);
    SINK_CALL(roll->to, dots, &(page_band){band->dots, band->ink, top_of_page(roll), band->length});
}

static void end_page(page_sink *sink, int lowest_mark) {
    page_roll *roll = roll_of(sink);
    roll->used = lowest_mark > 0 ? roll->page_start + lowest_mark : roll->used;
    roll->page_start += roll->page_length;
}

void roll_start(page_roll *roll, page_sink *to, int64_t measured) {
    *roll = (page_roll){
        {begin_page, move_glyphs, end_page, .dots = move_dots}, .to = to, .measured = measured};
}
