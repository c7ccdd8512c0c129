/* The ESC commands. */
#include <string.h>

#include "core/print/epson/epson.h"

enum {
    COUNTRIES = 9,
    GRAPHICS_MODES = 8,
    NARROWEST_LINE = 2 * PICA,
    WIDEST_SPACING = 85, /* of ESC A */

    MASTER_ELITE = 0x01,
    MASTER_PROPORTIONAL = 0x02,
    MASTER_CONDENSED = 0x04,
    MASTER_EMPHASIZED = 0x08,
    MASTER_DOUBLE_STRIKE = 0x10,
    MASTER_EXPANDED = 0x20,
    MASTER_ITALIC = 0x40,
    MASTER_UNDERLINE = 0x80,
};

/* `p` is the parameters, all of which are there. */
#define COMMAND(name)                                                                              \
    static void name(engine *printer, const token *command __attribute__((unused)),                \
                     const uint8_t *p __attribute__((unused)))

COMMAND(no_effect) {
    (void)printer;
}

/* The printer also drops the unfinished line, and takes it as the top of form. Neither helps. */
COMMAND(initialise) {
    engine_flush_text(printer);
    printer->x = printer->x == printer->modes.left_margin ? 0 : printer->x;
    engine_reset_modes(printer);
    printer->in_picture = false;
    printer->next_form_length = printer->setup.paper_length;
    if (!printer->page_is_open && printer->y < printer->setup.paper_length) {
        printer->form_length = printer->setup.paper_length;
    }
}

/* The FX-80's manual writes pica as "@", so bits 1, 6 and 7 mean nothing there. */
COMMAND(master_select) {
    engine_modes *modes = &printer->modes;
    modes->elite = *p & MASTER_ELITE;
    modes->condensed = *p & MASTER_CONDENSED;
    modes->emphasized = *p & MASTER_EMPHASIZED;
    modes->double_strike = *p & MASTER_DOUBLE_STRIKE;
    modes->expanded = *p & MASTER_EXPANDED;
    modes->expanded_line = false;
    modes->proportional = printer->setup.model == MODEL_FX85 && (*p & MASTER_PROPORTIONAL);
    if (printer->setup.model == MODEL_FX85) {
        modes->italic = *p & MASTER_ITALIC;
        modes->underline = *p & MASTER_UNDERLINE;
    }
}

COMMAND(expand) {
    printer->modes.expanded = *p & 1;
    printer->modes.expanded_line = false;
}

COMMAND(script) {
    bool off = command->code == 'T';
    printer->modes.script = off ? 0 : *p & 1 ? GLYPH_SUBSCRIPT : GLYPH_SUPERSCRIPT;
}

COMMAND(country) {
    printer->modes.country = (*p & 0x7F) < COUNTRIES ? *p & 0x7F : printer->modes.country;
}

COMMAND(colour) {
    engine_flush_text(printer);
    if (printer->setup.model != MODEL_JX80) {
        engine_note_unknown(printer, command->code);
    } else if ((*p & 0x0F) <= INK_GREEN) {
        printer->modes.ink = *p & 0x0F;
    }
}

COMMAND(eighth_bit) {
    printer->modes.bit_7_clear = command->code == '=' ? 0x80 : 0;
    printer->modes.bit_7_set = command->code == '>' ? 0x80 : 0;
}

COMMAND(line_spacing) {
    static const int FIXED[] = {Y_PER_INCH / 8, 7 * PIN_PITCH, SIXTH_INCH};
    if (command->code < '3') {
        printer->modes.line_spacing = FIXED[command->code - '0'];
    } else if (command->code == '3') {
        printer->modes.line_spacing = *p;
    } else if ((*p & 0x7F) <= WIDEST_SPACING) {
        printer->modes.line_spacing = (*p & 0x7F) * PIN_PITCH;
    }
}

COMMAND(feed) {
    engine_feed(printer, command->code == 'J' ? *p : -*p);
}

COMMAND(form_length) {
    engine_set_form_length(printer, *p == 0 ? (p[1] & 0x7F) * Y_PER_INCH
                                            : (*p & 0x7F) * printer->modes.line_spacing);
}

COMMAND(perforation) {
    int skip = command->code == 'N' ? (*p & 0x7F) * printer->modes.line_spacing : 0;
    printer->modes.perforation_skip =
        skip < printer->form_length ? skip : printer->modes.perforation_skip;
}

COMMAND(left_margin) {
    int margin = *p * fx80_column_width(printer);
    if (margin + NARROWEST_LINE <= printer->modes.right_margin) {
        bool at_start = printer->x == printer->modes.left_margin;
        printer->modes.left_margin = margin;
        printer->x = at_start || printer->x < margin ? margin : printer->x;
    }
}

COMMAND(right_margin) {
    int margin = *p * fx80_column_width(printer);
    if (margin <= FX80_LINE_WIDTH && margin >= printer->modes.left_margin + NARROWEST_LINE) {
        printer->modes.right_margin = margin;
        printer->modes.own_right_margin = true;
    }
}

/* `count` takes in the byte that ends the list. */
static void set_tabs(int tabs[FX80_TABS + 1], const uint8_t *list, size_t count, int unit) {
    size_t kept = size_min(count - 1, FX80_TABS);
    for (size_t i = 0; i < kept; i++) {
        tabs[i] = list[i] * unit;
    }
    tabs[kept] = 0;
}

COMMAND(horizontal_tabs) {
    printer->modes.own_tabs = true;
    set_tabs(printer->modes.tabs, p, command->count, fx80_column_width(printer));
}

COMMAND(vertical_tabs) {
    size_t named = command->code == 'b';
    set_tabs(printer->modes.vertical_tabs[named ? *p % FX80_CHANNELS : 0], p + named,
             command->count - named, printer->modes.line_spacing);
}

COMMAND(channel) {
    printer->modes.channel = *p % FX80_CHANNELS;
}

COMMAND(move) {
    int count = p[0] | p[1] << 8;
    int x = command->code == '$' ? printer->modes.left_margin + count * (X_PER_INCH / 60)
                                 : printer->x + ((count ^ 0x8000) - 0x8000) * (X_PER_INCH / 120);
    if (x >= printer->modes.left_margin && x <= printer->modes.right_margin) {
        engine_flush_text(printer);
        printer->x = x;
    }
}

COMMAND(assign_density) {
    static const char ASSIGNABLE[] = "KLYZ";
    const char *which = memchr(ASSIGNABLE, p[0], sizeof ASSIGNABLE - 1);
    if (which != NULL && p[1] < GRAPHICS_MODES) {
        printer->modes.densities[which - ASSIGNABLE] = p[1];
    }
}

COMMAND(copy_rom) {
    engine_flush_text(printer);
    for (size_t i = 0; i < COUNT_OF(printer->user); i++) {
        printer->user[i].from_rom = true;
    }
}

COMMAND(define_characters) {
    const uint8_t *shape = p + 3;
    engine_flush_text(printer);
    for (unsigned code = p[1]; code <= p[2]; code++, shape += 1 + FX80_USER_COLUMNS) {
        printer->user[code] = (fx80_user_character){.attribute = shape[0]};
        memcpy(printer->user[code].columns, shape + 1, FX80_USER_COLUMNS);
    }
}

#define ON(member)                                                                                 \
    { .is_flag = true, .flag = offsetof(engine_modes, member), .value = true }
#define OFF(member)                                                                                \
    { .is_flag = true, .flag = offsetof(engine_modes, member) }
#define SWITCH(member)                                                                             \
    { .is_flag = true, .flag = offsetof(engine_modes, member), .parameters = 1 }
#define RUN(function, count)                                                                       \
    { .run = (function), .parameters = (count) }

/* A flag takes `value`, or the lowest bit of its parameter, which may so be 1 or "1". */
// clang-format off
static const struct command_row {
    void (*run)(engine *printer, const token *command, const uint8_t *p);
    size_t flag;
    int parameters;
    bool is_flag, value;
} COMMANDS[128] = {
    ['@'] = RUN(initialise, 0),

    ['M'] = ON(elite),         ['P'] = OFF(elite),
    ['E'] = ON(emphasized),    ['F'] = OFF(emphasized),
    ['G'] = ON(double_strike), ['H'] = OFF(double_strike),
    ['4'] = ON(italic),        ['5'] = OFF(italic),
    ['S'] = RUN(script, 1),    ['T'] = RUN(script, 0),
    ['W'] = RUN(expand, 1),    [ASCII_SO] = ON(expanded_line), [ASCII_SI] = ON(condensed),
    ['-'] = SWITCH(underline), ['p'] = SWITCH(proportional),   ['!'] = RUN(master_select, 1),

    ['r'] = RUN(colour, 1),
    ['R'] = RUN(country, 1),      ['I'] = SWITCH(low_codes_print),
    ['6'] = ON(high_codes_print), ['7'] = OFF(high_codes_print),
    ['#'] = RUN(eighth_bit, 0),   ['='] = RUN(eighth_bit, 0), ['>'] = RUN(eighth_bit, 0),
    [':'] = RUN(copy_rom, 3),     ['&'] = RUN(define_characters, PARAMETERS_VARY),
    ['%'] = {.is_flag = true, .flag = offsetof(engine_modes, user_set), .parameters = PARAMETERS_VARY},

    ['0'] = RUN(line_spacing, 0), ['1'] = RUN(line_spacing, 0), ['2'] = RUN(line_spacing, 0),
    ['3'] = RUN(line_spacing, 1), ['A'] = RUN(line_spacing, 1),
    ['J'] = RUN(feed, 1),         ['j'] = RUN(feed, 1),
    ['N'] = RUN(perforation, 1),  ['O'] = RUN(perforation, 0),
    ['l'] = RUN(left_margin, 1),  ['Q'] = RUN(right_margin, 1),
    ['$'] = RUN(move, 2),         ['\\'] = RUN(move, 2),
    ['C'] = RUN(form_length, PARAMETERS_VARY),   ['D'] = RUN(horizontal_tabs, PARAMETERS_VARY),
    ['B'] = RUN(vertical_tabs, PARAMETERS_VARY), ['b'] = RUN(vertical_tabs, PARAMETERS_VARY),
    ['/'] = RUN(channel, 1),

    /* graphics.c prints these. */
    ['K'] = RUN(NULL, PARAMETERS_VARY), ['L'] = RUN(NULL, PARAMETERS_VARY),
    ['Y'] = RUN(NULL, PARAMETERS_VARY), ['Z'] = RUN(NULL, PARAMETERS_VARY),
    ['*'] = RUN(NULL, PARAMETERS_VARY), ['^'] = RUN(NULL, PARAMETERS_VARY),
    ['?'] = RUN(assign_density, 2),

    /* The paper sensor, the head's direction and its speed. */
    ['8'] = RUN(no_effect, 0), ['9'] = RUN(no_effect, 0), ['<'] = RUN(no_effect, 0),
    ['U'] = RUN(no_effect, 1), ['i'] = RUN(no_effect, 1), ['s'] = RUN(no_effect, 1),

    /* Later printers' commands are unknown too, but their parameters must not print. */
    [0x19] = RUN(NULL, 1), [' '] = RUN(NULL, 1), ['+'] = RUN(NULL, 1), ['a'] = RUN(NULL, 1),
    ['k'] = RUN(NULL, 1),  ['m'] = RUN(NULL, 1), ['q'] = RUN(NULL, 1),
    ['t'] = RUN(NULL, 1),  ['w'] = RUN(NULL, 1), ['x'] = RUN(NULL, 1), ['c'] = RUN(NULL, 2),
    ['e'] = RUN(NULL, 2),  ['f'] = RUN(NULL, 2), ['X'] = RUN(NULL, 3),
    ['('] = RUN(NULL, PARAMETERS_VARY),
};
// clang-format on

int fx80_parameter_count(uint8_t command) {
    return COMMANDS[command].parameters;
}

void fx80_run_command(engine *printer, const token *command) {
    const struct command_row *row = &COMMANDS[command->code];
    if (row->is_flag) {
        bool *flag = (bool *)((char *)&printer->modes + row->flag);
        *flag = row->parameters != 0 ? command->bytes[0] & 1 : row->value;
    } else if (row->run != NULL) {
        row->run(printer, command, command->bytes);
    } else {
        engine_note_unknown(printer, command->code);
    }
}
