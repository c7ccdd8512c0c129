/* Reads a job for the 1020 plotter. */
#include <stdio.h>
#include <string.h>

#include "core/print/atari/atari.h"
#include "core/text/atascii.h"

enum {
    LINE_STEPS = 480,
    NUMBER_MAX = 999,
    ARGUMENT_BYTES_MAX = 256,
    PENS = 4,
    DASHES = 16,
    SCALES = 64,
    ROTATIONS = 4,
    TICK = 2,
    GRAPHICS_MODE = 0x07,
};

typedef struct cursor {
    const engine *printer;
    const uint8_t *bytes;
    size_t at, count;
    uint8_t ended_by;
} cursor;

static uint8_t next_byte(cursor *in) {
    return in->at < in->count ? engine_sent_byte(in->printer, in->bytes, in->at++) : ATASCII_EOL;
}

/* Blanks and signs, then digits; the rest is skipped up to a separator. */
static int next_number(cursor *in) {
    size_t last = in->at + ARGUMENT_BYTES_MAX;
    int sign = 1;
    int number = 0;
    uint8_t byte = next_byte(in);
    for (; (byte == ' ' || byte == '-') && in->at < last; byte = next_byte(in)) {
        sign = byte == '-' ? -1 : sign;
    }
    for (; byte >= '0' && byte <= '9' && in->at < last; byte = next_byte(in)) {
        number = number > NUMBER_MAX ? number : 10 * number + byte - '0';
    }
    while (byte != ',' && byte != ';' && byte != '*' && byte != ATASCII_EOL && in->at < last) {
        byte = next_byte(in);
    }
    in->ended_by = byte;
    return number > NUMBER_MAX ? 0 : sign * number;
}

static uint8_t next_choice(cursor *in, int choices, uint8_t otherwise) {
    uint8_t choice = (uint8_t)next_number(in);
    return choice < choices ? choice : otherwise;
}

static void new_line(plotter_state *plotter) {
    plotter->x = 0;
    plotter->y -= 2 * pen_advance(plotter);
    plotter->line_has_begun = false;
}

static void start_text(plotter_state *plotter) {
    plotter->in_graphics = false;
    plotter->dash = plotter->rotation = 0;
    new_line(plotter);
}

void plotter_reset(engine *printer) {
    plotter_state *plotter = &printer->plotter;
    *plotter = (plotter_state){.y = plotter->y,
                               .scale = 1,
                               .mark_count = plotter->mark_count,
                               .top = plotter->top,
                               .bottom = plotter->bottom};
    printer->atari.is_international = false;
}

static void take_point(engine *printer, uint8_t command, cursor *in) {
    plotter_state *plotter = &printer->plotter;
    bool is_relative = command == 'R' || command == 'J';
    int x = next_number(in) + (is_relative ? plotter->x : plotter->origin_x);
    int y = next_number(in) + (is_relative ? plotter->y : plotter->origin_y);
    if (command == 'D' || command == 'J') {
        pen_draw(printer, x, y);
    }
    plotter->x = x;
    plotter->y = y;
    plotter->repeated = in->ended_by == ',' || in->ended_by == ';' ? command : 0;
}

static void draw_axis(engine *printer, cursor *in) {
    plotter_state *plotter = &printer->plotter;
    int across = (uint8_t)next_number(in) != 0;
    int down = !across;
    int length = next_number(in);
    int parts = next_number(in);
    plotter->dash = 0;
    for (int i = parts < 1 || parts > UINT8_MAX ? 1 : parts; i > 0; i--) {
        int x = plotter->x + across * length;
        int y = plotter->y + down * length;
        pen_draw(printer, x, y);
        plotter->x = x - down * TICK;
        plotter->y = y - across * TICK;
        pen_draw(printer, x + down * TICK, y + across * TICK);
        plotter->x = x;
        plotter->y = y;
    }
}

static void obey(engine *printer, uint8_t command, cursor *in) {
    plotter_state *plotter = &printer->plotter;
    if (command == 'A') {
        start_text(plotter);
    } else if (command == 'H') {
        plotter->x = plotter->origin_x;
        plotter->y = plotter->origin_y;
    } else if (command == 'I') {
        plotter->origin_x = plotter->x;
        plotter->origin_y = plotter->y;
    } else if (command == 'C') {
        plotter->pen = next_choice(in, PENS, 0);
    } else if (command == 'L') {
        plotter->dash = next_choice(in, DASHES, 0);
    } else if (command == 'S') {
        plotter->scale = next_choice(in, SCALES, 1);
    } else if (command == 'Q') {
        plotter->rotation = next_choice(in, ROTATIONS, 0);
    } else if (command == 'X') {
        draw_axis(printer, in);
    } else if (command != 0 && strchr("MRDJ", command) != NULL) {
        take_point(printer, command, in);
    }
}

static void read_command(engine *printer, uint8_t command, cursor *in) {
    plotter_state *plotter = &printer->plotter;
    in->ended_by = command;
    if (command == 'P') {
        plotter->is_writing = true;
    } else if (command != ATASCII_EOL && command != '*' && command != ' ') {
        obey(printer, command, in);
        while (plotter->repeated == 0 && in->ended_by != '*' && in->ended_by != ATASCII_EOL &&
               in->at < (size_t)4 * ARGUMENT_BYTES_MAX) {
            next_number(in);
        }
    }
    plotter->line_has_begun = in->ended_by != ATASCII_EOL;
}

static void read_escape(engine *printer, uint8_t code) {
    plotter_state *plotter = &printer->plotter;
    uint8_t scale = code == 0x10 ? 3 : code == 0x0E ? 1 : 0;
    if (code == INTERNATIONAL_ON || code == INTERNATIONAL_OFF) {
        printer->atari.is_international = code == INTERNATIONAL_ON;
    } else if (code != GRAPHICS_MODE && code != 0x13 && scale == 0) {
        engine_note_unknown(printer, code);
    } else if (!plotter->line_has_begun && code != GRAPHICS_MODE) {
        plotter->scale = scale;
        start_text(plotter);
    } else if (!plotter->line_has_begun && !plotter->in_graphics) {
        plotter->in_graphics = printer->is_its_own = true;
        plotter->origin_x = plotter->x;
        plotter->origin_y = plotter->y;
    }
}

static void read_text(engine *printer, uint8_t byte) {
    plotter_state *plotter = &printer->plotter;
    uint16_t code_point = atari_character(byte, printer->atari.is_international);
    if (byte == ATASCII_EOL && plotter->is_writing) {
        plotter->is_writing = plotter->line_has_begun = false;
    } else if (byte == ATASCII_EOL) {
        new_line(plotter);
    } else if (code_point != 0) {
        if (!plotter->in_graphics && plotter->x + pen_advance(plotter) > LINE_STEPS) {
            new_line(plotter);
        }
        pen_write(printer, code_point);
        plotter->line_has_begun = true;
    }
}

size_t plotter_read(engine *printer, const uint8_t *bytes, size_t count) {
    plotter_state *plotter = &printer->plotter;
    cursor in = {printer, bytes, .count = count};
    if (plotter->repeated != 0) {
        read_command(printer, plotter->repeated, &in);
    } else {
        uint8_t byte = next_byte(&in);
        if (byte == ASCII_ESC) { /* several running are one */
            uint8_t code = count > 1 ? engine_sent_byte(printer, bytes, 1) : ATASCII_EOL;
            if (code != ATASCII_EOL && code != ASCII_ESC) {
                read_escape(printer, next_byte(&in));
            }
        } else if (plotter->in_graphics && !plotter->is_writing) {
            read_command(printer, byte, &in);
        } else {
            read_text(printer, byte);
        }
    }
    plot_check_reach(printer);
    return in.at;
}

/* The paper's place is not among them: the next job has a sheet of its own. */
static void remember_modes(engine *printer) {
    const plotter_state *plotter = &printer->plotter;
    char words[128];
    int length =
        snprintf(words, sizeof words, "%s", printer->atari.is_international ? "\x1b\x17" : "");
    if (plotter->in_graphics || plotter->pen != 0 || plotter->scale != 1) {
        length += snprintf(&words[length], sizeof words - (size_t)length,
                           "\x1b\aC%d*L%d*S%d*Q%d*M%d,0*I*M%d,%d*%s\r", plotter->pen, plotter->dash,
                           plotter->scale, plotter->rotation, plotter->origin_x,
                           plotter->x - plotter->origin_x, plotter->y - plotter->origin_y,
                           plotter->in_graphics ? "" : "A");
    }
    mode_memory_clear(&printer->remembered);
    if (length > 0) {
        mode_memory_add(&printer->remembered, (const uint8_t *)words, (size_t)length, 1, false);
    }
}

void plotter_finish(engine *printer) {
    printer->in_picture = printer->plotter.in_graphics;
    remember_modes(printer);
    plot_make_pages(printer);
}
