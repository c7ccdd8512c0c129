/* Where pages go: a PDF, PNG pictures, or plain text. */
#ifndef TOOLS_SPCPRINT_RENDERER_H
#define TOOLS_SPCPRINT_RENDERER_H

#include "core/print/page.h"

typedef struct renderer_setup {
    const char *path; /* "-" for standard output */
    const char *title;
    unsigned pages; /* that will come */
    unsigned dpi;   /* of a PNG */
} renderer_setup;

typedef struct renderer {
    page_sink sink;
    bool wants_dots;

    /* Frees the renderer. Returns whether all was kept; if it failed itself, it has said why. */
    bool (*close)(struct renderer *self, bool keep);
} renderer;

/* All return NULL, having said why. */
renderer *pdf_renderer_open(const renderer_setup *setup);
renderer *png_renderer_open(const renderer_setup *setup);
renderer *text_renderer_open(const renderer_setup *setup);

#endif
