/* Turning the paper into pages, and putting dots on them. */
#include "core/print/internal.h"

/* A form a little shorter than the paper, as 11 inches on A4, is meant for that paper. */
static int page_length(const fx80 *printer) {
    int paper = printer->setup.paper_length;
    bool fits = printer->form_length <= paper && 10 * printer->form_length >= 9 * paper;
    return fits ? paper : printer->form_length;
}

static void begin_page(fx80 *printer) {
    page_sink *sink = printer->setup.sink;
    printer->pages++;
    sink->begin_page(sink, printer->setup.paper_width, page_length(printer));
}

void fx80_open_page(fx80 *printer) {
    printer->just_turned = false;
    if (printer->page_is_open || printer->failure != FX80_SOUND) {
        return;
    }
    printer->blank_pages = printer->pages > 0 ? printer->blank_pages : 0;
    if (printer->pages + printer->blank_pages >= printer->setup.max_pages) {
        printer->failure = FX80_TOO_MANY_PAGES;
        return;
    }
    for (; printer->blank_pages > 0; printer->blank_pages--) {
        begin_page(printer);
        printer->setup.sink->end_page(printer->setup.sink, NULL);
    }
    begin_page(printer);
    printer->page_is_open = true;
    printer->page_glyphs = 0;
}

/* A row of dots may lie across the perforation, and then opens the next page. */
void fx80_close_page(fx80 *printer) {
    int spilt = printer->lowest_dot - printer->form_length;
    page_dots *dots = printer->setup.dots;
    if (printer->page_is_open) {
        printer->setup.sink->end_page(printer->setup.sink, dots);
    } else if (printer->blank_pages < printer->setup.max_pages) {
        printer->blank_pages++;
    }
    if (dots != NULL) {
        page_dots_turn(dots, printer->form_length);
    }
    printer->page_is_open = false;
    printer->form_length = printer->next_form_length;
    printer->lowest_dot = spilt > 0 ? spilt : 0;
    if (spilt > 0) {
        fx80_open_page(printer);
    }
}

int fx80_left_edge(const fx80 *printer) {
    return (printer->setup.paper_width - FX80_LINE_WIDTH) / 2;
}

void fx80_strike(fx80 *printer, int x, int y, unsigned pins) {
    if (pins == 0) {
        return;
    }
    fx80_open_page(printer);
    int bottom = y + (HEAD_PINS - __builtin_ctz(pins)) * PIN_PITCH;
    printer->lowest_dot = bottom > printer->lowest_dot ? bottom : printer->lowest_dot;
    if (printer->setup.dots != NULL) {
        page_dots_strike(printer->setup.dots, fx80_left_edge(printer) + x, y, pins);
    }
}
