/* Draws a page's marks with cairo, in points. */
#ifndef TOOLS_SPCPRINT_PAINTER_H
#define TOOLS_SPCPRINT_PAINTER_H

#include <cairo.h>

#include "tools/spcprint/renderer.h"

#define POINTS_PER_X (72.0 / (double)X_PER_INCH)
#define POINTS_PER_Y (72.0 / (double)Y_PER_INCH)

typedef struct painter painter;

painter *painter_open(page_look look);
void painter_close(painter *self);
void painter_glyphs(painter *self, cairo_t *cairo, const page_glyph *glyphs, size_t count);
void painter_dots(cairo_t *cairo, const page_band *band);
void painter_strokes(cairo_t *cairo, const page_stroke *strokes, size_t count);

/* For the two kinds of face. */
cairo_scaled_font_t *painter_scale_font(cairo_font_face_t *face, const cairo_matrix_t *matrix);
void painter_take_ink(cairo_t *cairo, page_ink ink);
bool painter_are_alike(const page_glyph *a, const page_glyph *b); /* so that one font has both */
uint16_t painter_searchable(uint16_t code_point); /* few fonts have a sign for ESC */

#endif
