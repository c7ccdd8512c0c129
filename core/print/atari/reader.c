/* Reads a job for a printer that is in tables.c. */
#include "core/print/atari/tables.h"
#include "core/text/atascii.h"

enum {
    NARROW_DOT = FINE_PER_INCH / 150,
    COMMON_WIDTH = 12,
    SHORT_LINE_INDENT = 8 * FINE_PER_INCH / 10,
    GRAPHICS_COLUMN = FINE_PER_INCH / 60,
    GRAPHICS_ROWS = 7,
    GRAPHICS_HEIGHT = Y_PER_INCH / 9,
    TOP_PIN = 1 << (HEAD_PINS - 1),
    TELLING_COLUMNS = 16, /* a row this long is no accident */
};

static const atari_table *table_of(const engine *printer) {
    return &ATARI_TABLES[printer->setup.model];
}

static int coarse(int fine) {
    return (fine * X_PER_INCH + FINE_PER_INCH / 2) / FINE_PER_INCH;
}

static int line_width(const engine *printer) {
    return MODEL_FACTS[printer->setup.model].line_width * FINE_PER_INCH / X_PER_INCH;
}

static int pitch_of(const engine *printer) {
    return printer->atari.pitch != 0 ? printer->atari.pitch : table_of(printer)->pitch;
}

static void end_line(engine *printer) {
    atari_state *state = &printer->atari;
    engine_new_line(printer, printer->modes.line_spacing);
    state->x = 0;
    state->line_has_begun = false;
    state->pitch = state->next_pitch;
    printer->modes.expanded &= !table_of(printer)->line_ends_wide;
}

static void take_line_end(engine *printer) {
    end_line(printer);
    printer->modes.underline &= !table_of(printer)->line_ends_underline;
}

static int width_of(const engine *printer, uint16_t code_point) {
    int width = pitch_of(printer);
    if (width == PROPORTIONAL) {
        int dots = table_of(printer)->widths[code_point & 0x7F];
        width = NARROW_DOT * (dots != 0 ? dots : COMMON_WIDTH);
    }
    return printer->modes.expanded ? 2 * width : width;
}

static bool is_full(const engine *printer, int width) {
    const atari_state *state = &printer->atari;
    int last_start = table_of(printer)->last_start;
    int room = line_width(printer) - (state->has_short_lines ? 2 * SHORT_LINE_INDENT : 0);
    return state->x + width > room || (last_start > 0 && state->x > last_start);
}

static void print_character(engine *printer, uint16_t code_point) {
    atari_state *state = &printer->atari;
    if (is_full(printer, width_of(printer, code_point))) {
        end_line(printer);
    }
    int width = width_of(printer, code_point);
    bool is_proportional = pitch_of(printer) == PROPORTIONAL;
    int strike = (printer->modes.expanded || width == FINE_PER_INCH / 5 ? STRIKE_WIDE : 0) |
                 (is_proportional ? STRIKE_PROPORTIONAL | STRIKE_EMPHASIZED : 0);
    engine_make_room_for_text(printer);
    printer->x =
        coarse(state->x + (state->has_short_lines ? SHORT_LINE_INDENT / width * width : 0));
    engine_add_glyph(printer,
                     (page_glyph){.width = coarse(width) < 2 * PICA ? coarse(width) : 2 * PICA,
                                  .code_point = code_point,
                                  .style = printer->modes.underline ? GLYPH_UNDERLINED : 0,
                                  .strike = (uint8_t)strike,
                                  .face = (uint8_t)table_of(printer)->face});
    state->x += width;
    state->line_has_begun = true;
}

/* With no marks, a CR here is more likely to have been sent as one. */
static void print_column(engine *printer, const uint8_t *bytes) {
    atari_state *state = &printer->atari;
    const job_marks *marks = printer->setup.marks;
    uint8_t dots = marks != NULL && marks->count > 0 ? engine_sent_byte(printer, bytes, 0) : *bytes;
    if (is_full(printer, GRAPHICS_COLUMN)) {
        end_line(printer);
    }
    engine_flush_text(printer);
    for (int row = 0; row < GRAPHICS_ROWS; row++) {
        engine_strike(printer, coarse(state->x),
                      printer->y + (row * GRAPHICS_HEIGHT + GRAPHICS_ROWS / 2) / GRAPHICS_ROWS,
                      dots << row & 0x40 ? TOP_PIN : 0);
    }
    state->x += GRAPHICS_COLUMN;
    state->line_has_begun = printer->in_picture = true;
    state->columns_left = is_full(printer, GRAPHICS_COLUMN) ? 0 : state->columns_left - 1;
}

/* The 825 cannot mix 10 pitch with the others on a line. */
static void set_pitch(engine *printer, int pitch) {
    atari_state *state = &printer->atari;
    int first = table_of(printer)->pitch;
    state->next_pitch = pitch;
    if (!state->line_has_begun || (pitch != first && pitch_of(printer) != first)) {
        state->pitch = pitch;
    }
}

static void set_mode(engine *printer, const atari_command *command) {
    if (command->action == SET_PITCH) {
        set_pitch(printer, command->value);
    } else if (command->action == SET_WIDE) {
        printer->modes.expanded = command->value;
    } else if (command->action == SET_UNDERLINE) {
        printer->modes.underline = command->value;
    } else if (command->action == SET_INTERNATIONAL) {
        printer->atari.is_international = command->value;
    } else if (command->action == SET_SPACING) {
        printer->modes.line_spacing = command->value;
    } else {
        printer->atari.has_short_lines = command->value;
    }
}

static bool ends_with_the_line(const atari_table *table, atari_action action) {
    return (action == SET_WIDE && table->line_ends_wide) ||
           (action == SET_UNDERLINE && table->line_ends_underline);
}

static void space_dots(engine *printer, int dots) {
    int dot = pitch_of(printer) == FINE_PER_INCH / 10 ? FINE_PER_INCH / 100 : NARROW_DOT;
    int x = printer->atari.x + dots * dot * (printer->modes.expanded ? 2 : 1);
    printer->atari.x = x < 0 ? 0 : x < line_width(printer) ? x : line_width(printer);
}

static void begin_dots(engine *printer, const uint8_t *bytes, size_t count) {
    size_t columns = 256U * bytes[2] + bytes[3];
    printer->atari.columns_left = (unsigned)columns;
    printer->is_its_own |= columns >= TELLING_COLUMNS && bytes[2] <= 1 && 4 + columns < count &&
                           (bytes[4 + columns] == ASCII_CR || bytes[4 + columns] == ATASCII_EOL);
}

/* Returns the command's whole length. */
static size_t obey(engine *printer, const atari_command *command, const uint8_t *bytes,
                   size_t count) {
    size_t length = command->code & ESCAPED ? 2 : 1;
    length += command->action == BACK_DOTS ? 1 : command->action == PRINT_DOTS ? 2 : 0;
    if (length > count) {
        printer->cut_off = true;
        return count;
    }
    if (command->needs_line_start && printer->atari.line_has_begun) {
        return length;
    }
    if (command->action < FEED) {
        set_mode(printer, command);
        if (!ends_with_the_line(table_of(printer), command->action)) {
            mode_memory_add(&printer->remembered, bytes, length, length, false);
        }
    } else if (command->action == FEED) {
        engine_feed(printer, command->value);
    } else if (command->action == PRINT_DOTS) {
        begin_dots(printer, bytes, count);
    } else if (command->action != DO_NOTHING) {
        space_dots(printer, command->action == SPACE_DOTS ? command->value : -(bytes[1] & 0x7F));
    }
    return length;
}

static const atari_command *find_command(const atari_table *table, unsigned code) {
    const atari_command *command = table->commands;
    while (command->action != END_OF_TABLE && command->code != code) {
        command++;
    }
    return command->action != END_OF_TABLE ? command : NULL;
}

static size_t read_escape(engine *printer, const uint8_t *bytes, size_t count) {
    if (count < 2) {
        printer->cut_off = true;
        return 1;
    }
    uint8_t code = engine_sent_byte(printer, bytes, 1);
    if (code == ATASCII_EOL || code == ASCII_ESC) {
        return 1;
    }
    const atari_command *command = find_command(table_of(printer), ESCAPED | (code & 0x7FU));
    if (command == NULL) {
        engine_note_unknown(printer, code);
        return 2;
    }
    return obey(printer, command, bytes, count);
}

size_t atari_read(engine *printer, const uint8_t *bytes, size_t count) {
    const atari_table *table = table_of(printer);
    uint8_t byte = engine_sent_byte(printer, bytes, 0);
    uint8_t code = byte & 0x7F;
    uint16_t code_point = !table->is_ascii ? atari_character(code, printer->atari.is_international)
                          : code >= ' ' && code < ASCII_DEL ? code
                                                            : 0;
    if (printer->atari.columns_left > 0) {
        print_column(printer, bytes);
    } else if (byte == ATASCII_EOL || (table->is_ascii && code == ASCII_CR)) {
        take_line_end(printer);
    } else if (code == ASCII_ESC) {
        return read_escape(printer, bytes, count);
    } else if (code_point != 0) {
        print_character(printer, code_point);
    } else if (find_command(table, code) != NULL) {
        return obey(printer, find_command(table, code), bytes, count);
    }
    return 1;
}

/* The printer would drop an unfinished line. Here it stays on the paper. */
void atari_take_status(engine *printer) {
    if (printer->atari.line_has_begun) {
        end_line(printer);
    }
    printer->atari = (atari_state){0};
    engine_reset_modes(printer);
}
