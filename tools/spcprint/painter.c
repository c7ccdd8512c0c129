#include "tools/spcprint/painter.h"

#include <stdlib.h>
#include <string.h>

#include "core/print/fx80.h"
#include "core/text/utf8.h"
#include "host/memory.h"

/* It has the national and the graphics characters. Sizes are in points, and go by its metrics. */
#define FAMILY "DejaVu Sans Mono"
static const double TEXT_SIZE = 9.2;      /* its tall letters then span seven pins */
static const double ATASCII_SIZE = 10.31; /* its box drawings then span a line */
static const double ATASCII_BASELINE = 9.57;
static const double SCRIPT_SCALE = 0.6;
static const double ACCENTED_SCALE =
    0.8; /* as on the printer, accent and capital share seven pins */
static const double SLANT = 0.25;
static const double LINE_HEIGHT = 12;

enum {
    SHAPING = GLYPH_BOLD | GLYPH_ITALIC | GLYPH_SUPERSCRIPT | GLYPH_SUBSCRIPT | GLYPH_ATASCII,
    WIDEST_CELL = 2 * X_PER_INCH / 10,
    CODE_POINTS = 0x2700,
    SYMBOL_FOR_ESCAPE = 0x241B, /* which the font lacks */
    OPEN_E = 0x0190,
};

typedef struct face {
    cairo_font_face_t *font;
    cairo_scaled_font_t *unscaled;
    double advance;                     /* at size 1 */
    unsigned long indexes[CODE_POINTS]; /* plus one; 0 until it is looked up */
} face;

struct painter {
    face faces[2];
    cairo_scaled_font_t *fonts[2 * (SHAPING + 1)][WIDEST_CELL + 1];
};

static cairo_scaled_font_t *scale(const face *from, const cairo_matrix_t *matrix) {
    cairo_matrix_t identity;
    cairo_matrix_init_identity(&identity);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_scaled_font_t *font = cairo_scaled_font_create(from->font, matrix, &identity, options);
    cairo_font_options_destroy(options);
    return font;
}

static face *face_for(painter *self, uint8_t style) {
    bool bold = style & GLYPH_BOLD;
    face *found = &self->faces[bold];
    if (found->font == NULL) {
        const double size = 1000;
        cairo_matrix_t matrix;
        cairo_text_extents_t extents;
        cairo_matrix_init_scale(&matrix, size, size);
        found->font =
            cairo_toy_font_face_create(FAMILY, CAIRO_FONT_SLANT_NORMAL,
                                       bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
        found->unscaled = scale(found, &matrix);
        cairo_scaled_font_text_extents(found->unscaled, "M", &extents);
        found->advance = extents.x_advance > 0 ? extents.x_advance / size : 1;
    }
    return found;
}

static unsigned long index_of(face *from, uint16_t code_point) {
    code_point = code_point == SYMBOL_FOR_ESCAPE ? OPEN_E : code_point;
    unsigned long *known = &from->indexes[code_point < CODE_POINTS ? code_point : '?'];
    if (*known == 0) {
        char text[UTF8_MAX];
        cairo_glyph_t *found = NULL;
        int count = 0;
        cairo_scaled_font_text_to_glyphs(from->unscaled, 0, 0, text,
                                         (int)utf8_encode(code_point, text), &found, &count, NULL,
                                         NULL, NULL);
        *known = 1 + (count > 0 ? found->index : 0);
        cairo_glyph_free(found);
    }
    return *known - 1;
}

static bool is_accented_capital(const page_glyph *glyph) {
    return glyph->code_point >= u'À' && glyph->code_point <= u'Ü' && glyph->code_point != u'Æ' &&
           glyph->code_point != u'Ø';
}

/* Stretched to the cell, so that a PDF reader finds the words where the printer spaced them. */
static cairo_scaled_font_t *font_for(painter *self, const page_glyph *glyph) {
    cairo_scaled_font_t **font =
        &self->fonts[2 * (glyph->style & SHAPING) + is_accented_capital(glyph)][glyph->width];
    if (*font == NULL) {
        const face *from = face_for(self, glyph->style);
        double height = glyph->style & GLYPH_ATASCII ? ATASCII_SIZE : TEXT_SIZE;
        height *= glyph->style & (GLYPH_SUPERSCRIPT | GLYPH_SUBSCRIPT) ? SCRIPT_SCALE : 1;
        height *= is_accented_capital(glyph) ? ACCENTED_SCALE : 1;
        cairo_matrix_t matrix = {.xx = glyph->width * POINTS_PER_X / from->advance, .yy = height};
        matrix.xy = glyph->style & GLYPH_ITALIC ? -SLANT * height : 0;
        *font = scale(from, &matrix);
    }
    return *font;
}

static double baseline_of(const page_glyph *glyph) {
    double top = glyph->y * POINTS_PER_Y;
    if (glyph->style & GLYPH_ATASCII) {
        return top + ATASCII_BASELINE;
    }
    if (glyph->style & GLYPH_SUBSCRIPT) {
        return top + (double)HEAD_HEIGHT * POINTS_PER_Y;
    }
    return top +
           (double)BASELINE * POINTS_PER_Y * (glyph->style & GLYPH_SUPERSCRIPT ? SCRIPT_SCALE : 1);
}

static void fill_bar(cairo_t *cairo, const page_glyph *run, size_t count, double top,
                     double height) {
    cairo_set_source_rgb(cairo, 0, 0, 0);
    cairo_rectangle(cairo, run->x * POINTS_PER_X, run->y * POINTS_PER_Y + top,
                    (double)count * run->width * POINTS_PER_X, height);
    cairo_fill(cairo);
}

/* The glyphs have one style and width, and touch. */
static void paint_run(painter *self, cairo_t *cairo, const page_glyph *run, size_t count) {
    cairo_glyph_t shapes[FX80_LINE_GLYPHS];
    face *from = face_for(self, run->style);
    double shade = run->style & (GLYPH_INVERSE | GLYPH_HIDDEN) ? 1 : 0;
    double baseline = baseline_of(run);
    for (size_t i = 0; i < count; i++) {
        shapes[i] =
            (cairo_glyph_t){index_of(from, run[i].code_point), run[i].x * POINTS_PER_X, baseline};
    }
    if (run->style & GLYPH_INVERSE) {
        fill_bar(cairo, run, count, 0, LINE_HEIGHT);
    }
    cairo_set_source_rgb(cairo, shade, shade, shade);
    cairo_set_scaled_font(cairo, font_for(self, run));
    cairo_show_glyphs(cairo, shapes, (int)count);
    if (run->style & GLYPH_UNDERLINED) {
        fill_bar(cairo, run, count, (HEAD_HEIGHT - PIN_PITCH) * POINTS_PER_Y,
                 (double)PIN_PITCH * POINTS_PER_Y);
    }
}

void painter_glyphs(painter *self, cairo_t *cairo, const page_glyph *glyphs, size_t count) {
    for (size_t start = 0, end = 0; start < count; start = end) {
        const page_glyph *first = &glyphs[start];
        while (end < count && glyphs[end].style == first->style &&
               glyphs[end].width == first->width &&
               is_accented_capital(&glyphs[end]) == is_accented_capital(first) &&
               glyphs[end].x == first->x + (int)(end - start) * first->width) {
            end++;
        }
        paint_run(self, cairo, first, end - start);
    }
}

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
               "cairo's bit order is page_dots' only here");

void painter_dots(cairo_t *cairo, const page_dots *dots, int page_length) {
    int rows = dots == NULL
                   ? 0
                   : (dots->end_row < page_length ? dots->end_row : page_length) - dots->first_row;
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
    cairo_set_source_rgb(cairo, 0, 0, 0);
    cairo_mask_surface(cairo, mask, 0, dots->first_row);
    cairo_restore(cairo);
    cairo_surface_destroy(mask);
}

painter *painter_open(void) {
    return must_allocate(sizeof(painter));
}

void painter_close(painter *self) {
    for (size_t style = 0; style < COUNT_OF(self->fonts); style++) {
        for (size_t width = 0; width <= WIDEST_CELL; width++) {
            cairo_scaled_font_destroy(self->fonts[style][width]);
        }
    }
    for (size_t i = 0; i < COUNT_OF(self->faces); i++) {
        cairo_scaled_font_destroy(self->faces[i].unscaled);
        cairo_font_face_destroy(self->faces[i].font);
    }
    free(self);
}

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* fontconfig keeps its patterns by offsets, which the leak checker cannot follow. */
const char *__lsan_default_suppressions(void) {
    return "leak:libfontconfig";
}

const char *__lsan_default_options(void) {
    return "print_suppressions=0";
}
#endif
