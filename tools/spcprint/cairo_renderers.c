/* PDF, PNG and SVG, which differ only in the surface that a page is painted on. */
#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <stdlib.h>
#include <string.h>

#include "host/log.h"
#include "host/memory.h"
#include "tools/spcprint/output.h"
#include "tools/spcprint/painter.h"
#include "tools/spcprint/renderer.h"

enum {
    PNG_ROWS_MAX = 32000 /* cairo's limit; a longer sheet gets a lower resolution */
};

typedef struct cairo_renderer {
    renderer base;
    renderer_setup setup;
    painter *painter;
    output out;
    cairo_surface_t *surface;
    cairo_t *cairo;
    unsigned page;
    bool is_open, failed;
} cairo_renderer;

static cairo_renderer *renderer_of(page_sink *sink) {
    return OWNER_OF(sink, cairo_renderer, base.sink);
}

static cairo_status_t write_bytes(void *file, const unsigned char *bytes, unsigned count) {
    return fwrite(bytes, 1, count, file) == count ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

/* A write error is told with its cause when the file is closed. */
static void check(cairo_renderer *self, cairo_status_t status) {
    if (status != CAIRO_STATUS_SUCCESS && status != CAIRO_STATUS_WRITE_ERROR && !self->failed) {
        log_plain("spcprint: cannot draw page %u: %s", self->page, cairo_status_to_string(status));
    }
    self->failed |= status != CAIRO_STATUS_SUCCESS;
}

static void begin_painting(cairo_renderer *self) {
    self->page++;
    self->cairo = cairo_create(self->surface);
}

static void paint_glyphs(page_sink *sink, const page_glyph *glyphs, size_t count) {
    cairo_renderer *self = renderer_of(sink);
    painter_glyphs(self->painter, self->cairo, glyphs, count);
}

static void paint_dots(page_sink *sink, const page_band *band) {
    painter_dots(renderer_of(sink)->cairo, band);
}

static void paint_strokes(page_sink *sink, const page_stroke *strokes, size_t count) {
    painter_strokes(renderer_of(sink)->cairo, strokes, count);
}

static void end_painting(cairo_renderer *self) {
    check(self, cairo_status(self->cairo));
    cairo_destroy(self->cairo);
}

static cairo_renderer *create(const renderer_setup *setup, const renderer *base) {
    cairo_renderer *self = must_allocate(sizeof *self);
    *self = (cairo_renderer){.base = *base, .setup = *setup, .painter = painter_open(setup->look)};
    self->base.sink.glyphs = paint_glyphs;
    self->base.sink.dots = paint_dots;
    self->base.sink.strokes = paint_strokes;
    return self;
}

static bool destroy(renderer *base, bool keep) {
    cairo_renderer *self = renderer_of(&base->sink);
    keep &= !self->failed;
    painter_close(self->painter);
    free(self);
    return keep;
}

static void pdf_begin_page(page_sink *sink, int width, int length) {
    cairo_renderer *self = renderer_of(sink);
    cairo_pdf_surface_set_size(self->surface, width * POINTS_PER_X, length * POINTS_PER_Y);
    begin_painting(self);
}

static void pdf_end_page(page_sink *sink, int lowest_mark __attribute__((unused))) {
    end_painting(renderer_of(sink));
    cairo_surface_show_page(renderer_of(sink)->surface);
}

static bool pdf_close(renderer *base, bool keep) {
    cairo_renderer *self = renderer_of(&base->sink);
    cairo_surface_finish(self->surface);
    check(self, cairo_surface_status(self->surface));
    cairo_surface_destroy(self->surface);
    return destroy(base, output_close(&self->out, keep && !self->failed));
}

renderer *pdf_renderer_open(const renderer_setup *setup) {
    cairo_renderer *self =
        create(setup, &(renderer){{pdf_begin_page, .end_page = pdf_end_page}, pdf_close});
    if (!output_open(&self->out, setup->path)) {
        destroy(&self->base, false);
        return NULL;
    }
    self->surface = cairo_pdf_surface_create_for_stream(write_bytes, self->out.file, 1, 1);
    cairo_pdf_surface_set_metadata(self->surface, CAIRO_PDF_METADATA_CREATOR,
                                   "spcprint " SPC_VERSION);
    cairo_pdf_surface_set_metadata(self->surface, CAIRO_PDF_METADATA_TITLE, setup->title);
    return &self->base;
}

static void png_begin_page(page_sink *sink, int width, int length) {
    cairo_renderer *self = renderer_of(sink);
    int dpi = (int)self->setup.dpi;
    dpi = length * dpi > PNG_ROWS_MAX * Y_PER_INCH ? PNG_ROWS_MAX * Y_PER_INCH / length : dpi;
    self->surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (width * dpi + X_PER_INCH / 2) / X_PER_INCH,
                                   (length * dpi + Y_PER_INCH / 2) / Y_PER_INCH);
    begin_painting(self);
    cairo_set_source_rgb(self->cairo, 1, 1, 1);
    cairo_paint(self->cairo);
    cairo_scale(self->cairo, dpi / 72.0, dpi / 72.0);
}

/* OUT.png for one page, and OUT-001.png and so on for more. */
static char *picture_path(const cairo_renderer *self, unsigned page) {
    const char *path = self->setup.path;
    const char *dot = strrchr(path, '.');
    int stem = (int)(dot != NULL && strchr(dot, '/') == NULL ? (size_t)(dot - path) : strlen(path));
    int digits = self->setup.pages > 999 ? snprintf(NULL, 0, "%u", self->setup.pages) : 3;
    return self->setup.pages == 1
               ? must_format("%s", path)
               : must_format("%.*s-%0*u%s", stem, path, digits, page, &path[stem]);
}

static void png_end_page(page_sink *sink, int lowest_mark __attribute__((unused))) {
    cairo_renderer *self = renderer_of(sink);
    char *path = picture_path(self, self->page);
    end_painting(self);
    self->failed = self->failed || !output_open(&self->out, path);
    if (!self->failed) {
        check(self, cairo_surface_write_to_png_stream(self->surface, write_bytes, self->out.file));
        self->failed = !output_close(&self->out, !self->failed);
    }
    cairo_surface_destroy(self->surface);
    free(path);
}

static void svg_begin_page(page_sink *sink, int width, int length) {
    cairo_renderer *self = renderer_of(sink);
    char *path = picture_path(self, self->page + 1);
    self->is_open = !self->failed && output_open(&self->out, path);
    self->failed = !self->is_open;
    self->surface =
        cairo_svg_surface_create_for_stream(self->is_open ? write_bytes : NULL, self->out.file,
                                            width * POINTS_PER_X, length * POINTS_PER_Y);
    cairo_svg_surface_set_document_unit(self->surface, CAIRO_SVG_UNIT_PT);
    begin_painting(self);
    cairo_set_source_rgb(self->cairo, 1, 1, 1);
    cairo_paint(self->cairo);
    free(path);
}

static void svg_end_page(page_sink *sink, int lowest_mark __attribute__((unused))) {
    cairo_renderer *self = renderer_of(sink);
    end_painting(self);
    cairo_surface_finish(self->surface);
    check(self, cairo_surface_status(self->surface));
    cairo_surface_destroy(self->surface);
    self->failed = !self->is_open || !output_close(&self->out, !self->failed);
}

static renderer *open_pictures(const renderer_setup *setup, const char *format,
                               const renderer *base) {
    if (setup->pages > 1 && strcmp(setup->path, "-") == 0) {
        log_plain("spcprint: %u pages are %u %s files; name them with -o", setup->pages,
                  setup->pages, format);
        return NULL;
    }
    return &create(setup, base)->base;
}

renderer *png_renderer_open(const renderer_setup *setup) {
    return open_pictures(setup, "PNG",
                         &(renderer){{png_begin_page, .end_page = png_end_page}, destroy});
}

renderer *svg_renderer_open(const renderer_setup *setup) {
    return open_pictures(setup, "SVG",
                         &(renderer){{svg_begin_page, .end_page = svg_end_page}, destroy});
}
