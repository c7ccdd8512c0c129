#include "tools/spcprint/painter.h"

#include <stdlib.h>
#include <string.h>

#include "host/memory.h"
#include "tools/spcprint/dot_faces.h"
#include "tools/spcprint/type_faces.h"

enum {
    SYMBOL_FOR_ESCAPE = 0x241B,
    OPEN_E = 0x0190,
};

static const double PEN_WIDTH = 1.25; /* in steps */

struct painter {
    page_look look;
    dot_face *dots;
    type_faces *type;
};

cairo_scaled_font_t *painter_scale_font(cairo_font_face_t *face, const cairo_matrix_t *matrix) {
    cairo_matrix_t identity;
    cairo_matrix_init_identity(&identity);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_scaled_font_t *font = cairo_scaled_font_create(face, matrix, &identity, options);
    cairo_font_options_destroy(options);
    return font;
}

uint16_t painter_searchable(uint16_t code_point) {
    return code_point == SYMBOL_FOR_ESCAPE ? OPEN_E : code_point;
}

bool painter_are_alike(const page_glyph *a, const page_glyph *b) {
    return a->style == b->style && a->strike == b->strike && a->face == b->face &&
           a->width == b->width;
}

/* A ribbon's ink lets what is under it show, so two colours are the product of both. */
void painter_take_ink(cairo_t *cairo, page_ink ink) {
    static const double COLOURS[][3] = {
        [INK_BLACK] = {0, 0, 0},
        [INK_MAGENTA] = {0.92, 0.18, 0.55},
        [INK_CYAN] = {0.15, 0.65, 0.92},
        [INK_VIOLET] = {0.92 * 0.15, 0.18 * 0.65, 0.55 * 0.92},
        [INK_YELLOW] = {1, 0.88, 0.1},
        [INK_ORANGE] = {0.92, 0.18 * 0.88, 0.55 * 0.1},
        [INK_GREEN] = {0.15, 0.65 * 0.88, 0.92 * 0.1},
        [INK_BLUE_PEN] = {0.1, 0.2, 0.8},
        [INK_GREEN_PEN] = {0, 0.55, 0.2},
        [INK_RED_PEN] = {0.85, 0.1, 0.1},
    };
    bool mixes = ink != INK_BLACK && ink < INK_BLUE_PEN;
    cairo_set_operator(cairo, mixes ? CAIRO_OPERATOR_MULTIPLY : CAIRO_OPERATOR_OVER);
    cairo_set_source_rgb(cairo, COLOURS[ink][0], COLOURS[ink][1], COLOURS[ink][2]);
}

static bool is_in_dots(const painter *self, const page_glyph *glyph) {
    return glyph->face == FACE_820_SIDEWAYS || (glyph->style & GLYPH_HIDDEN) ||
           (self->look == LOOK_DOTS && glyph->face != FACE_FORMED);
}

void painter_glyphs(painter *self, cairo_t *cairo, const page_glyph *glyphs, size_t count) {
    for (size_t start = 0, end = 0; start < count; start = end) {
        const page_glyph *first = &glyphs[start];
        while (end < count && painter_are_alike(&glyphs[end], first) &&
               glyphs[end].ink == first->ink && glyphs[end].y == first->y) {
            end++;
        }
        if (is_in_dots(self, first)) {
            painter_take_ink(cairo, first->ink);
            dot_faces_show(&self->dots, cairo, first, end - start);
        } else {
            type_faces_show(self->type, cairo, first, end - start);
        }
    }
}

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
               "cairo's bit order is page_dots' only here");

void painter_dots(cairo_t *cairo, const page_band *band) {
    const page_dots *dots = band->dots;
    int rows = (dots->end_row < band->length ? dots->end_row : band->length) - dots->first_row;
    if (rows <= 0) {
        return;
    }
    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A1, 32 * DOTS_ROW_WORDS, rows);
    if (cairo_surface_status(mask) == CAIRO_STATUS_SUCCESS) {
        memcpy(cairo_image_surface_get_data(mask), dots->rows[dots->first_row],
               (size_t)rows * sizeof dots->rows[0]);
        cairo_surface_mark_dirty(mask);
    }
    cairo_save(cairo);
    cairo_scale(cairo, 72.0 / (double)DOTS_X_PER_INCH, POINTS_PER_Y);
    painter_take_ink(cairo, band->ink);
    cairo_mask_surface(cairo, mask, 0, band->top + dots->first_row);
    cairo_restore(cairo);
    cairo_surface_destroy(mask);
}

void painter_strokes(cairo_t *cairo, const page_stroke *strokes, size_t count) {
    cairo_save(cairo);
    cairo_scale(cairo, 72.0 / (double)PEN_STEPS_PER_INCH, 72.0 / (double)PEN_STEPS_PER_INCH);
    cairo_set_line_width(cairo, PEN_WIDTH);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    for (const page_stroke *stroke = strokes; stroke < &strokes[count]; stroke++) {
        cairo_move_to(cairo, (double)stroke->x0, (double)stroke->y0);
        cairo_line_to(cairo, (double)stroke->x1, (double)stroke->y1);
        if (stroke + 1 == &strokes[count] || stroke[1].ink != stroke->ink) {
            painter_take_ink(cairo, stroke->ink);
            cairo_stroke(cairo);
        }
    }
    cairo_restore(cairo);
}

painter *painter_open(page_look look) {
    painter *self = must_allocate(sizeof *self);
    *self = (painter){look, NULL, type_faces_open()};
    return self;
}

void painter_close(painter *self) {
    dot_faces_free(self->dots);
    type_faces_close(self->type);
    free(self);
}
