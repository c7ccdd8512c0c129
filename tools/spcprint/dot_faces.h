/* Our dot fonts as cairo fonts, so that a PDF holds each shape once, and its text can be searched.
 */
#ifndef TOOLS_SPCPRINT_DOT_FACES_H
#define TOOLS_SPCPRINT_DOT_FACES_H

#include <cairo.h>

#include "core/print/page.h"

typedef struct dot_face dot_face;

/* The glyphs differ only in place and code point. `faces` is a list that starts as NULL. */
void dot_faces_show(dot_face **faces, cairo_t *cairo, const page_glyph *run, size_t count);
void dot_faces_free(dot_face *faces);

#endif
