/* Printing the characters that wait on the line, which the printer does before any move. */
#include "core/print/internal.h"

enum {
    USER_TOP_PINS = 0x80,
};

/* Super- and subscripts are half as high: pairs of pins merge. */
static unsigned scripted(unsigned pins, uint8_t style) {
    unsigned half = 0;
    for (unsigned pin = 0; pin < HEAD_PINS; pin++) {
        half |= (pins >> pin & 1) << pin / 2;
    }
    return style & GLYPH_SUPERSCRIPT ? half << HEAD_PINS / 2
           : style & GLYPH_SUBSCRIPT ? half
                                     : pins;
}

static void strike_user_character(engine *printer, const page_glyph *glyph,
                                  const fx80_pending *how) {
    const fx80_user_character *shape = &printer->user[how->code];
    int left = glyph->x - engine_left_edge(printer);
    int columns = how->last_column - how->first_column + 1;
    bool doubled = (glyph->style & GLYPH_BOLD) || glyph->width > PICA;
    for (int i = 0; i < columns && how->first_column + i < FX80_USER_COLUMNS; i++) {
        unsigned pins = shape->columns[how->first_column + i];
        pins = scripted(shape->attribute & USER_TOP_PINS ? pins << 1 : pins, glyph->style);
        engine_strike(printer, left + i * glyph->width / columns, glyph->y, pins);
        if (doubled) {
            engine_strike(printer, left + (i + 1) * glyph->width / columns, glyph->y, pins);
        }
    }
}

void engine_add_glyph(engine *printer, page_glyph glyph) {
    if (printer->pending_count == ENGINE_LINE_GLYPHS) {
        engine_flush_text(printer);
    }
    glyph.x = engine_left_edge(printer) + printer->x;
    glyph.y = printer->y;
    printer->pending[printer->pending_count++] = glyph;
    printer->x += glyph.width;
}

void engine_flush_text(engine *printer) {
    size_t count = printer->pending_count;
    bool leaves_a_mark = false;
    printer->pending_count = 0;
    for (size_t i = 0; i < count; i++) {
        const page_glyph *glyph = &printer->pending[i];
        leaves_a_mark |=
            glyph->code_point != ' ' || (glyph->style & (GLYPH_UNDERLINED | GLYPH_INVERSE));
        if (glyph->style & GLYPH_HIDDEN) {
            strike_user_character(printer, glyph, &printer->pending_sources[i]);
        }
    }
    if (!leaves_a_mark) {
        return;
    }
    engine_open_page(printer);
    printer->has_marks = true;
    printer->in_picture = false;
    printer->lowest_glyph = printer->y + SIXTH_INCH > printer->lowest_glyph
                                ? printer->y + SIXTH_INCH
                                : printer->lowest_glyph;
    printer->page_glyphs += (unsigned)count;
    if (printer->failure == ENGINE_SOUND && printer->page_glyphs > ENGINE_PAGE_GLYPHS_MAX) {
        printer->failure = ENGINE_PAGE_TOO_FULL;
    }
    if (printer->failure == ENGINE_SOUND) {
        SINK_CALL(printer->setup.sink, glyphs, printer->pending, count);
    }
}
