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

static void strike_user_character(fx80 *printer, const page_glyph *glyph, const fx80_pending *how) {
    const fx80_user_character *shape = &printer->user[how->code];
    int left = glyph->x - fx80_left_edge(printer);
    int columns = how->last_column - how->first_column + 1;
    bool doubled = (glyph->style & GLYPH_BOLD) || glyph->width > PICA;
    for (int i = 0; i < columns && how->first_column + i < FX80_USER_COLUMNS; i++) {
        unsigned pins = shape->columns[how->first_column + i];
        pins = scripted(shape->attribute & USER_TOP_PINS ? pins << 1 : pins, glyph->style);
        fx80_strike(printer, left + i * glyph->width / columns, glyph->y, pins);
        if (doubled) {
            fx80_strike(printer, left + (i + 1) * glyph->width / columns, glyph->y, pins);
        }
    }
}

void fx80_flush_text(fx80 *printer) {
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
    fx80_open_page(printer);
    printer->page_glyphs += (unsigned)count;
    if (printer->failure == FX80_SOUND && printer->page_glyphs > FX80_PAGE_GLYPHS_MAX) {
        printer->failure = FX80_PAGE_TOO_FULL;
    }
    if (printer->failure == FX80_SOUND) {
        printer->setup.sink->glyphs(printer->setup.sink, printer->pending, count);
    }
}
