#include "tools/spcprint/dot_faces.h"

#include <stdlib.h>

#include "core/font/atascii_font.h"
#include "core/font/dot_font.h"
#include "core/print/engine.h"
#include "core/text/atascii.h"
#include "core/text/utf8.h"
#include "host/memory.h"
#include "tools/spcprint/painter.h"

/* In points. */
static const double EM = 12; /* a line */
static const double ASCENT = 7;
static const double DOT = 1.1; /* with the ink's spread */
static const double DOT_MIDDLE = 0.5;
static const double HALF_DOT = 72.0 / 120;
static const double SECOND_STRIKE = 72.0 / 216;
static const double SLANT = 0.27;
static const double HAIR = 0.01; /* some viewers draw nothing for a line of no length */
static const double ROW_PITCHES[FACE_COUNT] = {[FACE_NINE_PIN] = 1,
                                               [FACE_820] = 72 * 0.0176,
                                               [FACE_820_SIDEWAYS] = 72 * 0.0132,
                                               [FACE_1025] = 1,
                                               [FACE_1029] = 72.0 / 63};

enum {
    CELL_COLUMNS = 12,
    PROPORTIONAL_GAP = 4, /* of a cell's half columns, with the emphasis */
    UPRIGHT_ROW = 4,      /* which italics lean about */
    CAPITAL_ROWS = 7,
};

struct dot_face {
    dot_face *next;
    page_glyph kind;
    cairo_scaled_font_t *font;
};

static const cairo_user_data_key_t KIND;

static void add_dot(cairo_t *cairo, const page_glyph *kind, double x, double y) {
    for (int right = 0; right <= !!(kind->strike & STRIKE_EMPHASIZED); right++) {
        for (int lower = 0; lower <= !!(kind->strike & STRIKE_DOUBLE); lower++) {
            cairo_move_to(cairo, DOT_MIDDLE + x + right * HALF_DOT,
                          DOT_MIDDLE + y + lower * SECOND_STRIKE);
            cairo_rel_line_to(cairo, HAIR, 0);
        }
    }
}

/* Where a glyph's half columns are, across a cell of single width. */
typedef struct spacing {
    double left, pitch;
} spacing;

static spacing spacing_of(const page_glyph *kind, const dot_shape *shape, double width) {
    unsigned columns = 0;
    for (size_t row = 0; row < SHAPE_ROWS; row++) {
        columns |= shape->rows[row];
    }
    if (!(kind->strike & STRIKE_PROPORTIONAL) || columns == 0) {
        return (spacing){0, width / (double)CELL_COLUMNS};
    }
    int first = __builtin_ctz(columns);
    int span = 31 - __builtin_clz(columns) - first;
    double room = width - (double)PROPORTIONAL_GAP * HALF_DOT;
    double pitch = span * HALF_DOT > room ? room / span : HALF_DOT;
    return (spacing){(room - span * pitch) / 2 - first * pitch, pitch};
}

static void add_row(cairo_t *cairo, const page_glyph *kind, spacing across, int row,
                    unsigned columns) {
    bool is_script = kind->style & (GLYPH_SUPERSCRIPT | GLYPH_SUBSCRIPT);
    double y = row * ROW_PITCHES[kind->face] / (is_script ? 2 : 1);
    y += kind->style & GLYPH_SUBSCRIPT ? (SHAPE_ROWS - 1) / 2.0 : 0;
    double lean =
        kind->style & GLYPH_ITALIC ? (UPRIGHT_ROW - row) * SLANT * across.pitch / HALF_DOT : 0;
    for (; columns != 0; columns &= columns - 1) {
        int column = __builtin_ctz(columns);
        double x = across.left + column * across.pitch + lean;
        if (kind->face == FACE_820_SIDEWAYS) {
            add_dot(cairo, kind,
                    (CAPITAL_ROWS - 1 - row) * kind->width * POINTS_PER_X / (CAPITAL_ROWS + 1),
                    column * ROW_PITCHES[kind->face]);
        } else if (kind->strike & STRIKE_WIDE) {
            add_dot(cairo, kind, 2 * x, y);
            add_dot(cairo, kind, 2 * (x + across.pitch), y);
        } else {
            add_dot(cairo, kind, x, y);
        }
    }
}

static void draw_dots(cairo_t *cairo, const page_glyph *kind, unsigned code_point) {
    bool has_nine_pins = kind->face == FACE_NINE_PIN;
    dot_shape shape = has_nine_pins ? nine_pin_shape(code_point) : five_by_seven_shape(code_point);
    double width = kind->width * POINTS_PER_X;
    spacing across = spacing_of(kind, &shape, kind->strike & STRIKE_WIDE ? width / 2 : width);
    for (int row = 0; row < SHAPE_ROWS; row++) {
        add_row(cairo, kind, across, row, shape.rows[row]);
    }
    int underline = kind->style & GLYPH_UNDERLINED
                        ? (int)(width / (has_nine_pins ? HALF_DOT : 2 * HALF_DOT) + DOT_MIDDLE)
                        : 0;
    for (int i = 0; i < underline; i++) {
        add_dot(cairo, &(page_glyph){0}, i * width / underline,
                (SHAPE_ROWS - 1) * ROW_PITCHES[kind->face]);
    }
    /* At a scale of exactly 1, cairo 1.16 gives a glyph's strokes the wrong width in a PDF. */
    cairo_scale(cairo, DOT, DOT);
    cairo_set_line_width(cairo, 1);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_stroke(cairo);
}

/* Its pixels fill the cell, as on the screen, so that graphics characters join. */
static void draw_atascii(cairo_t *cairo, const page_glyph *kind, unsigned code_point) {
    int code = atascii_from_unicode(code_point);
    double across = kind->width * POINTS_PER_X / (double)ATASCII_FONT_ROWS;
    double down = EM / (double)ATASCII_FONT_ROWS;
    for (int row = 0; row < ATASCII_FONT_ROWS && code >= 0; row++) {
        unsigned pixels = ATASCII_FONT[code][row] ^ (kind->style & GLYPH_INVERSE ? UINT8_MAX : 0);
        for (int start = 0, end = 0; start < ATASCII_FONT_ROWS; start = ++end) {
            while (end < ATASCII_FONT_ROWS && (pixels << end & 0x80)) {
                end++;
            }
            if (end > start) {
                cairo_rectangle(cairo, start * across, row * down, (end - start) * across, down);
            }
        }
    }
    cairo_fill(cairo);
}

static cairo_status_t draw_glyph(cairo_scaled_font_t *font, unsigned long code_point,
                                 cairo_t *cairo, cairo_text_extents_t *extents) {
    const page_glyph *kind =
        cairo_font_face_get_user_data(cairo_scaled_font_get_font_face(font), &KIND);
    extents->x_advance = kind->width * POINTS_PER_X / EM;
    cairo_scale(cairo, 1 / EM, 1 / EM);
    cairo_translate(cairo, 0, -ASCENT);
    if (kind->style & GLYPH_ATASCII) {
        draw_atascii(cairo, kind, (unsigned)code_point);
    } else if (kind->style & GLYPH_HIDDEN) { /* cairo leaves out text that covers nothing */
        *extents = (cairo_text_extents_t){0,           -ASCENT / EM,       extents->x_advance,
                                          ASCENT / EM, extents->x_advance, 0};
    } else {
        draw_dots(cairo, kind, (unsigned)code_point);
    }
    return CAIRO_STATUS_SUCCESS;
}

static cairo_scaled_font_t *create_font(const page_glyph *glyph) {
    page_glyph *kind = must_allocate(sizeof *kind);
    *kind = *glyph;
    cairo_font_face_t *face = cairo_user_font_face_create();
    cairo_user_font_face_set_render_glyph_func(face, draw_glyph);
    cairo_font_face_set_user_data(face, &KIND, kind, free);
    cairo_matrix_t size;
    cairo_matrix_init_scale(&size, EM, EM);
    cairo_scaled_font_t *font = painter_scale_font(face, &size);
    cairo_font_face_destroy(face);
    return font;
}

static cairo_scaled_font_t *font_for(dot_face **faces, const page_glyph *glyph) {
    dot_face **place = faces;
    while (*place != NULL && !painter_are_alike(&(*place)->kind, glyph)) {
        place = &(*place)->next;
    }
    if (*place == NULL) {
        *place = must_allocate(sizeof **place);
        **place = (dot_face){NULL, *glyph, create_font(glyph)};
    }
    return (*place)->font;
}

void dot_faces_show(dot_face **faces, cairo_t *cairo, const page_glyph *run, size_t count) {
    cairo_glyph_t shapes[ENGINE_LINE_GLYPHS];
    cairo_text_cluster_t clusters[ENGINE_LINE_GLYPHS];
    char text[ENGINE_LINE_GLYPHS * UTF8_MAX];
    int length = 0;
    for (size_t i = 0; i < count; i++) {
        shapes[i] = (cairo_glyph_t){run[i].code_point, run[i].x * POINTS_PER_X,
                                    run->y * POINTS_PER_Y + ASCENT};
        clusters[i] = (cairo_text_cluster_t){
            (int)utf8_encode(painter_searchable(run[i].code_point), &text[length]), 1};
        length += clusters[i].num_bytes;
    }
    cairo_set_scaled_font(cairo, font_for(faces, run));
    cairo_show_text_glyphs(cairo, text, length, shapes, (int)count, clusters, (int)count, 0);
}

void dot_faces_free(dot_face *faces) {
    while (faces != NULL) {
        dot_face *next = faces->next;
        cairo_scaled_font_destroy(faces->font);
        free(faces);
        faces = next;
    }
}
