#include "tools/spcprint/type_faces.h"

#include <stdlib.h>

#include "core/print/engine.h"
#include "core/text/utf8.h"
#include "host/memory.h"
#include "tools/spcprint/painter.h"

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
};

typedef struct face {
    cairo_font_face_t *font;
    cairo_scaled_font_t *unscaled;
    double advance;                     /* at size 1 */
    unsigned long indexes[CODE_POINTS]; /* plus one; 0 until it is looked up */
} face;

struct type_faces {
    face faces[2];
    cairo_scaled_font_t *fonts[2 * (SHAPING + 1)][WIDEST_CELL + 1];
};

static face *face_for(type_faces *self, uint8_t style) {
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
        found->unscaled = painter_scale_font(found->font, &matrix);
        cairo_scaled_font_text_extents(found->unscaled, "M", &extents);
        found->advance = extents.x_advance > 0 ? extents.x_advance / size : 1;
    }
    return found;
}

static unsigned long index_of(face *from, uint16_t code_point) {
    code_point = painter_searchable(code_point);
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
static cairo_scaled_font_t *font_for(type_faces *self, const page_glyph *glyph) {
    cairo_scaled_font_t **font =
        &self->fonts[2 * (glyph->style & SHAPING) + is_accented_capital(glyph)][glyph->width];
    if (*font == NULL) {
        const face *from = face_for(self, glyph->style);
        double height = glyph->style & GLYPH_ATASCII ? ATASCII_SIZE : TEXT_SIZE;
        height *= glyph->style & (GLYPH_SUPERSCRIPT | GLYPH_SUBSCRIPT) ? SCRIPT_SCALE : 1;
        height *= is_accented_capital(glyph) ? ACCENTED_SCALE : 1;
        cairo_matrix_t matrix = {.xx = glyph->width * POINTS_PER_X / from->advance, .yy = height};
        matrix.xy = glyph->style & GLYPH_ITALIC ? -SLANT * height : 0;
        *font = painter_scale_font(from->font, &matrix);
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
    cairo_rectangle(cairo, run->x * POINTS_PER_X, run->y * POINTS_PER_Y + top,
                    (double)count * run->width * POINTS_PER_X, height);
    cairo_fill(cairo);
}

/* The glyphs have one style and width, and touch. */
static void show_run(type_faces *self, cairo_t *cairo, const page_glyph *run, size_t count) {
    cairo_glyph_t shapes[ENGINE_LINE_GLYPHS];
    face *from = face_for(self, run->style);
    double baseline = baseline_of(run);
    for (size_t i = 0; i < count; i++) {
        shapes[i] =
            (cairo_glyph_t){index_of(from, run[i].code_point), run[i].x * POINTS_PER_X, baseline};
    }
    if (run->style & GLYPH_INVERSE) {
        fill_bar(cairo, run, count, 0, LINE_HEIGHT);
        cairo_set_operator(cairo, CAIRO_OPERATOR_OVER);
        cairo_set_source_rgb(cairo, 1, 1, 1);
    }
    cairo_set_scaled_font(cairo, font_for(self, run));
    cairo_show_glyphs(cairo, shapes, (int)count);
    if (run->style & GLYPH_UNDERLINED) {
        fill_bar(cairo, run, count, (HEAD_HEIGHT - PIN_PITCH) * POINTS_PER_Y,
                 (double)PIN_PITCH * POINTS_PER_Y);
    }
}

void type_faces_show(type_faces *self, cairo_t *cairo, const page_glyph *run, size_t count) {
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && is_accented_capital(&run[end]) == is_accented_capital(&run[start]) &&
               run[end].x == run[start].x + (int)(end - start) * run->width) {
            end++;
        }
        painter_take_ink(cairo, run->ink);
        show_run(self, cairo, &run[start], end - start);
    }
}

type_faces *type_faces_open(void) {
    return must_allocate(sizeof(type_faces));
}

void type_faces_close(type_faces *self) {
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
