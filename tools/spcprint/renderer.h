/* Where pages go: a PDF, PNG or SVG pictures, or plain text. */
#ifndef TOOLS_SPCPRINT_RENDERER_H
#define TOOLS_SPCPRINT_RENDERER_H

#include "core/print/page.h"

typedef enum page_look {
    LOOK_DOTS,
    LOOK_TYPE,
} page_look;

typedef struct renderer_setup {
    const char *path; /* "-" for standard output */
    const char *title;
    unsigned pages; /* that will come */
    unsigned dpi;   /* of a PNG */
    page_look look;
    int line_width;
} renderer_setup;

typedef struct renderer {
    page_sink sink;

    /* Frees the renderer. Returns whether all was kept; if it failed itself, it has said why. */
    bool (*close)(struct renderer *self, bool keep);
} renderer;

/* All return NULL, having said why. */
renderer *pdf_renderer_open(const renderer_setup *setup);
renderer *png_renderer_open(const renderer_setup *setup);
renderer *svg_renderer_open(const renderer_setup *setup);
renderer *text_renderer_open(const renderer_setup *setup);

#endif
