/* Plain UTF-8: each page's characters in reading order, with a form feed between pages. */
#include <stdlib.h>

#include "core/print/engine.h"
#include "core/text/utf8.h"
#include "host/memory.h"
#include "tools/spcprint/output.h"
#include "tools/spcprint/renderer.h"

enum {
    LINE = Y_PER_INCH / 6,
    SAME_LINE = 2 * PIN_PITCH, /* a second pass is often a hair lower */
    PICA = X_PER_INCH / 10,
};

typedef struct text_renderer {
    renderer base;
    output out;
    unsigned pages;
    int line_width, left_edge;
    size_t count;
    page_glyph glyphs[ENGINE_PAGE_GLYPHS_MAX];
} text_renderer;

static text_renderer *renderer_of(page_sink *sink) {
    return OWNER_OF(sink, text_renderer, base.sink);
}

static void begin_page(page_sink *sink, int width, int length) {
    text_renderer *self = renderer_of(sink);
    (void)length;
    self->left_edge = (width - self->line_width) / 2;
    self->count = 0;
    fputs(self->pages++ > 0 ? "\f" : "", self->out.file);
}

static void collect(page_sink *sink, const page_glyph *glyphs, size_t count) {
    text_renderer *self = renderer_of(sink);
    for (size_t i = 0; i < count && self->count < COUNT_OF(self->glyphs); i++) {
        if (glyphs[i].code_point != ' ') {
            self->glyphs[self->count++] = glyphs[i];
        }
    }
}

static int by_row(const void *left, const void *right) {
    return ((const page_glyph *)left)->y - ((const page_glyph *)right)->y;
}

/* Of characters struck over each other, an underline comes last, and is left out. */
static int by_column(const void *left, const void *right) {
    const page_glyph *a = left;
    const page_glyph *b = right;
    return a->x != b->x ? a->x - b->x : (a->code_point == '_') - (b->code_point == '_');
}

static void write_line(const text_renderer *self, const page_glyph *glyphs, size_t count) {
    int x = self->left_edge;
    for (const page_glyph *glyph = glyphs; glyph < &glyphs[count]; glyph++) {
        if (2 * (x - glyph->x) > glyph->width) {
            continue;
        }
        char text[UTF8_MAX];
        /* A gap is counted in this glyph's cells if that comes out even; proportional ones do not.
         */
        int cell = (glyph->x - x) % glyph->width == 0 ? glyph->width : PICA;
        fprintf(self->out.file, "%*s%.*s", (glyph->x - x + cell / 2) / cell, "",
                (int)utf8_encode(glyph->code_point, text), text);
        x = glyph->x + glyph->width;
    }
    fputc('\n', self->out.file);
}

static void end_page(page_sink *sink, int lowest_mark) {
    text_renderer *self = renderer_of(sink);
    page_glyph *glyphs = self->glyphs;
    int y = -LINE;
    (void)lowest_mark;
    qsort(glyphs, self->count, sizeof *glyphs, by_row);
    for (size_t start = 0, end = 0; start < self->count; start = end) {
        for (int gap = glyphs[start].y - y; gap >= 2 * LINE - LINE / 3; gap -= LINE) {
            fputc('\n', self->out.file);
        }
        y = glyphs[start].y;
        while (end < self->count && glyphs[end].y - y <= SAME_LINE) {
            end++;
        }
        qsort(&glyphs[start], end - start, sizeof *glyphs, by_column);
        write_line(self, &glyphs[start], end - start);
    }
}

static bool close_text(renderer *base, bool keep) {
    text_renderer *self = renderer_of(&base->sink);
    keep = output_close(&self->out, keep);
    free(self);
    return keep;
}

renderer *text_renderer_open(const renderer_setup *setup) {
    text_renderer *self = must_allocate(sizeof *self);
    self->base = (renderer){{begin_page, collect, .end_page = end_page}, close_text};
    self->line_width = setup->line_width;
    if (!output_open(&self->out, setup->path)) {
        free(self);
        return NULL;
    }
    return &self->base;
}
