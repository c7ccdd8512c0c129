/* Keeps a plot until it is whole, since the pen goes up the paper too, and then cuts its sheets. */
#include <stdlib.h>

#include "core/print/atari/atari.h"

enum {
    MARGIN = PEN_STEPS_PER_INCH / 4,
    SHEET_STEPS = SHEET_LENGTH_MAX / Y_PER_INCH * PEN_STEPS_PER_INCH,
    REACH = PLOT_INCHES_MAX * PEN_STEPS_PER_INCH,
    BATCH = 256,
};

static float least(float a, float b) {
    return a < b ? a : b;
}

static float most(float a, float b) {
    return a > b ? a : b;
}

void plot_add(engine *printer, plot_mark mark) {
    plotter_state *plotter = &printer->plotter;
    float top = most(mark.stroke.y0, mark.stroke.y1);
    float bottom = least(mark.stroke.y0, mark.stroke.y1);
    if (plotter->mark_count == PLOT_MARKS_MAX) {
        printer->failure = ENGINE_PLOT_TOO_LARGE;
        return;
    }
    plotter->top = printer->has_marks ? most(plotter->top, top) : top;
    plotter->bottom = printer->has_marks ? least(plotter->bottom, bottom) : bottom;
    printer->has_marks = true;
    if (printer->setup.plot != NULL) {
        printer->setup.plot[plotter->mark_count] = mark;
    }
    plotter->mark_count++;
}

void plot_check_reach(engine *printer) {
    if (abs(printer->plotter.x) > REACH || abs(printer->plotter.y) > REACH) {
        printer->failure = ENGINE_PLOT_TOO_LARGE;
    }
}

static int scaled(float steps, int per_inch) {
    return (int)(steps * (float)per_inch / (float)PEN_STEPS_PER_INCH + 0.5F);
}

static void send_character(engine *printer, const plot_mark *mark, float x, float y) {
    int width = scaled(mark->stroke.x1, X_PER_INCH);
    int top = scaled(y, Y_PER_INCH) - BASELINE;
    page_glyph glyph = {.x = scaled(x, X_PER_INCH),
                        top > 0 ? top : 0,
                        width < 2 * PICA ? width : 2 * PICA,
                        mark->code_point,
                        GLYPH_HIDDEN};
    SINK_CALL(printer->setup.sink, glyphs, &glyph, 1);
}

/* A stroke that crosses the cut is on both sheets. */
static void send_sheet(engine *printer, float top, float length) {
    float left = (float)engine_left_edge(printer) * (float)PEN_STEPS_PER_INCH / (float)X_PER_INCH;
    page_stroke batch[BATCH];
    size_t count = 0;
    for (size_t i = 0; i < printer->plotter.mark_count && printer->setup.plot != NULL; i++) {
        const plot_mark *mark = &printer->setup.plot[i];
        const page_stroke *from = &mark->stroke;
        page_stroke to = {left + from->x0, top - from->y0, left + from->x1, top - from->y1,
                          from->ink};
        if (most(to.y0, to.y1) < 0 || least(to.y0, to.y1) >= length) {
            continue;
        }
        if (mark->code_point != 0) {
            send_character(printer, mark, to.x0, to.y0);
        } else {
            batch[count++] = to;
        }
        if (count == BATCH) {
            SINK_CALL(printer->setup.sink, strokes, batch, count);
            count = 0;
        }
    }
    SINK_CALL(printer->setup.sink, strokes, batch, count);
}

void plot_make_pages(engine *printer) {
    int left = (int)(printer->plotter.top - printer->plotter.bottom) + 2 * MARGIN;
    float top = printer->plotter.top + (float)MARGIN;
    if (printer->failure == ENGINE_SOUND &&
        (unsigned)((left - 1) / SHEET_STEPS) >= printer->setup.max_pages) {
        printer->failure = ENGINE_TOO_MANY_PAGES;
    }
    for (; left > 0 && printer->failure == ENGINE_SOUND; left -= SHEET_STEPS) {
        float length = (float)(left < SHEET_STEPS ? left : SHEET_STEPS);
        printer->pages++;
        SINK_CALL(printer->setup.sink, begin_page, printer->setup.paper_width,
                  scaled(length, Y_PER_INCH));
        send_sheet(printer, top, length);
        SINK_CALL(printer->setup.sink, end_page, scaled(length, Y_PER_INCH));
        top -= length;
    }
}
