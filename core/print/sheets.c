/* Turning the paper into pages, and putting dots on them. */
#include "core/print/internal.h"

/* A form a little shorter than the paper, as 11 inches on A4, is meant for that paper. */
static int page_length(const engine *printer) {
    int paper = printer->setup.paper_length;
    bool fits = printer->form_length <= paper && 10 * printer->form_length >= 9 * paper;
    return fits && !printer->setup.is_continuous ? paper : printer->form_length;
}

static void begin_page(engine *printer) {
    printer->pages++;
    SINK_CALL(printer->setup.sink, begin_page, printer->setup.paper_width, page_length(printer));
}

void engine_open_page(engine *printer) {
    printer->just_turned = false;
    printer->lead = 0;
    if (printer->page_is_open || printer->failure != ENGINE_SOUND) {
        return;
    }
    printer->blank_pages = printer->pages > 0 ? printer->blank_pages : 0;
    if (printer->pages + printer->blank_pages >= printer->setup.max_pages) {
        printer->failure = ENGINE_TOO_MANY_PAGES;
        return;
    }
    for (; printer->blank_pages > 0; printer->blank_pages--) {
        begin_page(printer);
        SINK_CALL(printer->setup.sink, end_page, 0);
    }
    begin_page(printer);
    printer->page_is_open = true;
    printer->page_glyphs = 0;
}

static void turn_dots(engine *printer) {
    static const page_ink INKS[DOTS_BANDS] = {INK_BLACK, INK_MAGENTA, INK_CYAN, INK_YELLOW};
    for (size_t band = 0; band < DOTS_BANDS && printer->setup.dots != NULL; band++) {
        page_dots *dots = &printer->setup.dots[band];
        if (printer->page_is_open && dots->end_row > 0) {
            SINK_CALL(printer->setup.sink, dots,
                      &(page_band){dots, INKS[band], 0, page_length(printer)});
        }
        page_dots_turn(dots, printer->form_length);
    }
}

/* A row of dots may lie across the perforation, and then opens the next page. */
void engine_close_page(engine *printer) {
    int spilt = printer->lowest_dot - printer->form_length;
    turn_dots(printer);
    if (printer->page_is_open) {
        SINK_CALL(printer->setup.sink, end_page,
                  printer->lowest_dot > printer->lowest_glyph ? printer->lowest_dot
                                                              : printer->lowest_glyph);
    } else if (printer->blank_pages < printer->setup.max_pages) {
        printer->blank_pages++;
    }
    printer->lowest_glyph = 0;
    printer->page_is_open = false;
    printer->form_length = printer->next_form_length;
    printer->lowest_dot = spilt > 0 ? spilt : 0;
    if (spilt > 0) {
        engine_open_page(printer);
    }
}

int engine_left_edge(const engine *printer) {
    return (printer->setup.paper_width - MODEL_FACTS[printer->setup.model].line_width) / 2;
}

void engine_strike(engine *printer, int x, int y, unsigned pins) {
    static const uint8_t BANDS_OF_INK[] = {1, 2, 4, 2 | 4, 8, 2 | 8, 4 | 8};
    if (pins == 0) {
        return;
    }
    engine_open_page(printer);
    int bottom = y + (HEAD_PINS - __builtin_ctz(pins)) * PIN_PITCH;
    printer->lowest_dot = bottom > printer->lowest_dot ? bottom : printer->lowest_dot;
    printer->has_marks = true;
    for (size_t band = 0; band < DOTS_BANDS && printer->setup.dots != NULL; band++) {
        if (BANDS_OF_INK[printer->modes.ink] >> band & 1) {
            page_dots_strike(&printer->setup.dots[band], engine_left_edge(printer) + x, y, pins);
        }
    }
}
