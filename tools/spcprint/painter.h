/* Draws a page's marks with cairo, in points. */
#ifndef TOOLS_SPCPRINT_PAINTER_H
#define TOOLS_SPCPRINT_PAINTER_H

#include <cairo.h>

#include "core/print/page.h"

#define POINTS_PER_X (72.0 / (double)X_PER_INCH)
#define POINTS_PER_Y (72.0 / (double)Y_PER_INCH)

typedef struct painter painter;

painter *painter_open(void);
void painter_close(painter *self);
void painter_glyphs(painter *self, cairo_t *cairo, const page_glyph *glyphs, size_t count);
void painter_dots(cairo_t *cairo, const page_dots *dots, int page_length);

#endif
