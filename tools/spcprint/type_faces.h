/* Text in an outline font, stretched to the printer's cells. */
#ifndef TOOLS_SPCPRINT_TYPE_FACES_H
#define TOOLS_SPCPRINT_TYPE_FACES_H

#include <cairo.h>

#include "core/print/page.h"

typedef struct type_faces type_faces;

type_faces *type_faces_open(void);
void type_faces_close(type_faces *self);

/* The glyphs differ only in place and code point. */
void type_faces_show(type_faces *self, cairo_t *cairo, const page_glyph *run, size_t count);

#endif
