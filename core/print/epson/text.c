/* Characters: which shape a code has, how wide it is, and putting it on the line. */
#include <string.h>
#include <uchar.h>

#include "core/print/epson/epson.h"
#include "core/text/atascii.h"

enum {
    ELITE = X_PER_INCH / 12,
    CONDENSED = 42,
    CONDENSED_ELITE = X_PER_INCH / 20,
    CONDENSED_LINE = 132 * CONDENSED,
    CELL_COLUMNS = 12,
    ITALIC_HALF = 0x80,
};

/* The ROM has its national characters at codes 0 to 31. */
static const char16_t NATIONAL[] = u"àèùòì°£¡¿Ññ¤₧Ååç§ßÆæØø¨ÄÖÜäöüÉé¥";

/* What ESC R puts in the first row's places. */
static const char16_t COUNTRIES[][13] = {
    u"#$@[\\]^`{|}~", /* USA */
    u"#$à°ç§^`éùè¨",  /* France */
    u"#$§ÄÖÜ^`äöüß",  /* Germany */
    u"£$@[\\]^`{|}~", /* United Kingdom */
    u"#$@ÆØÅ^`æøå~",  /* Denmark */
    u"#¤ÉÄÖÅÜéäöåü",  /* Sweden */
    u"#$@°\\é^ùàòèì", /* Italy */
    u"₧$@¡Ñ¿^`¨ñ}~",  /* Spain */
    u"#$@[¥]^`{|}~",  /* Japan */
};

/* Epson's proportional widths, in 120ths of an inch: a hexadecimal digit for each ROM code. */
static const char PROPORTIONAL_WIDTHS[] = "CCBA88C5CCBCCCCBABCCCC8CCCCABCCC"
                                          "C58CCCC566CC7C6AC8CCCCCCCC66ACAC"
                                          "CCCCCCCCC8BCCCCCCCCCCCCCACA8A8CC"
                                          "5CBBBCABB89A8CBCBBBCBCCCACA959CC"
                                          "BBBB88CABCCCCCBBCBCCCB9CCCBBCCBC"
                                          "CAACBCC588CC8C7AC8CCCCBCCB89AB9B"
                                          "CCCCCCCCCACCACCCCCCCCCBCCCCB7BAC"
                                          "5BBBCBCBB9AB9BABBBABABACCBCA9ACC";

static int place_of(const char16_t *text, unsigned character) {
    for (int i = 0; text[i] != 0; i++) {
        if (text[i] == character) {
            return i;
        }
    }
    return -1;
}

static uint8_t rom_code(const engine_modes *modes, uint8_t code) {
    code = (uint8_t)((code & ~modes->bit_7_clear) | modes->bit_7_set |
                     (modes->italic ? ITALIC_HALF : 0));
    int place = modes->country == 0 ? -1 : place_of(COUNTRIES[0], code & 0x7FU);
    int national = place < 0 ? -1 : place_of(NATIONAL, COUNTRIES[modes->country][place]);
    return national < 0 ? code : (uint8_t)(national | (code & ITALIC_HALF));
}

static uint16_t shape_of(uint8_t code) {
    uint8_t upright = code & 0x7F;
    if (upright == ASCII_DEL) {
        return '0'; /* the slashed zero */
    }
    return upright < ' ' ? NATIONAL[upright] : upright;
}

/* On the FX-80 elite goes before proportional, and that and emphasized before condensed. */
static bool is_proportional(const engine *printer) {
    return printer->modes.proportional &&
           (printer->setup.model == MODEL_FX85 || !printer->modes.elite);
}

static int widened(const engine *printer, int width) {
    return printer->modes.expanded || printer->modes.expanded_line ? 2 * width : width;
}

int fx80_column_width(const engine *printer) {
    const engine_modes *modes = &printer->modes;
    bool condensed = modes->condensed &&
                     (printer->setup.model == MODEL_FX85 || !(modes->elite || modes->emphasized));
    if (is_proportional(printer)) {
        return widened(printer, PICA);
    }
    if (modes->elite) {
        return widened(printer, condensed ? CONDENSED_ELITE : ELITE);
    }
    return widened(printer, condensed ? CONDENSED : PICA);
}

static bool is_users(const engine *printer, uint8_t code) {
    return printer->modes.user_set && !printer->user[code].from_rom;
}

/* Of the twelve columns, those that a user's character takes up when proportional. */
static void user_columns(const engine *printer, uint8_t code, int *first, int *last) {
    *first = printer->user[code].attribute >> 4 & 7;
    *last = printer->user[code].attribute & 15;
    if (!is_proportional(printer) || *last >= CELL_COLUMNS || *last - *first < 4) {
        *first = 0;
        *last = CELL_COLUMNS - 1;
    }
}

static int width_of(const engine *printer, uint8_t code) {
    if (!is_proportional(printer)) {
        return fx80_column_width(printer);
    }
    char digit = PROPORTIONAL_WIDTHS[code];
    int first = 1;
    int last = digit <= '9' ? digit - '0' : digit - 'A' + 10;
    if (is_users(printer, code)) {
        user_columns(printer, code, &first, &last);
    }
    return widened(printer, (last - first + 1) * PICA / CELL_COLUMNS);
}

/* A condensed line has 132 characters until ESC Q allows more (the FX-80's manual, p. 53). */
static int right_margin(const engine *printer) {
    bool is_short = !printer->modes.own_right_margin &&
                    fx80_column_width(printer) == widened(printer, CONDENSED);
    return is_short ? CONDENSED_LINE : printer->modes.right_margin;
}

static void wrap_if_full(engine *printer, int width) {
    if (printer->x + width > right_margin(printer)) {
        engine_new_line(printer, printer->modes.line_spacing);
    }
    engine_make_room_for_text(printer);
    if (printer->pending_count == ENGINE_LINE_GLYPHS) {
        engine_flush_text(printer);
    }
}

static void add_glyph(engine *printer, uint16_t code_point, int width, int style) {
    const engine_modes *modes = &printer->modes;
    int strike = (modes->emphasized ? STRIKE_EMPHASIZED : 0) |
                 (modes->double_strike ? STRIKE_DOUBLE : 0) |
                 (modes->expanded || modes->expanded_line ? STRIKE_WIDE : 0) |
                 (is_proportional(printer) ? STRIKE_PROPORTIONAL | STRIKE_EMPHASIZED : 0);
    engine_add_glyph(printer, (page_glyph){.width = width,
                                           .code_point = code_point,
                                           .style = (uint8_t)style,
                                           .strike = (uint8_t)strike,
                                           .ink = modes->ink});
}

static int weight_of(const engine_modes *modes) {
    return modes->emphasized || modes->double_strike ? GLYPH_BOLD : 0;
}

void fx80_print_character(engine *printer, uint8_t code) {
    const engine_modes *modes = &printer->modes;
    code = rom_code(modes, code);
    wrap_if_full(printer, width_of(printer, code)); /* which can end expanded mode */

    fx80_pending *source = &printer->pending_sources[printer->pending_count];
    source->code = code;
    user_columns(printer, code, &source->first_column, &source->last_column);
    add_glyph(printer, shape_of(code), width_of(printer, code),
              weight_of(modes) | (code & ITALIC_HALF ? GLYPH_ITALIC : 0) |
                  (modes->underline ? GLYPH_UNDERLINED : 0) |
                  (is_users(printer, code) ? GLYPH_HIDDEN : 0) | modes->script);
}

void fx80_print_atascii(engine *printer, uint8_t code) {
    wrap_if_full(printer, fx80_column_width(printer));
    add_glyph(printer, (uint16_t)atascii_to_unicode(code), fx80_column_width(printer),
              GLYPH_ATASCII | (code & ATASCII_INVERSE ? GLYPH_INVERSE : 0) |
                  weight_of(&printer->modes));
}

void fx80_print_shape(engine *printer, uint16_t code_point) {
    fx80_print_character(printer, 'A');
    printer->pending[printer->pending_count - 1].code_point = code_point;
}
