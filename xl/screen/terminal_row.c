#include "xl/screen/terminal_row.h"

#include <stdio.h>
#include <string.h>

#include "core/text/utf8.h"
#include "core/video/palette.h"

/* xterm's 256 colours, which nearly every terminal has: a cube of six levels, and then greys. */
enum {
    FIRST_CUBE = 16,
    FIRST_GREY = 232,
    GREYS = 24,
};

static unsigned cube_level(uint8_t value) {
    return value < 48 ? 0 : value < 115 ? 1 : (value - 35U) / 40;
}

static unsigned xterm_colour(uint8_t colour) {
    rgb c = palette_colour(colour);
    if (c.red == c.green && c.green == c.blue && c.red >= 8 && (c.red - 8U) / 10 < GREYS) {
        return FIRST_GREY + (c.red - 8U) / 10;
    }
    return FIRST_CUBE + 36 * cube_level(c.red) + 6 * cube_level(c.green) + cube_level(c.blue);
}

void terminal_row_add(terminal_row *row, const char *text) {
    size_t length = size_min(strlen(text), sizeof row->text - row->length);
    memcpy(&row->text[row->length], text, length);
    row->length += length;
}

void terminal_row_colours(terminal_row *row, uint8_t ink, uint8_t ground) {
    if (!row->has_colours || ink != row->ink || ground != row->ground) {
        char text[sizeof "\033[38;5;255;48;5;255m"];
        snprintf(text, sizeof text, "\033[38;5;%u;48;5;%um", xterm_colour(ink),
                 xterm_colour(ground));
        terminal_row_add(row, text);
    }
    row->has_colours = true;
    row->ink = ink;
    row->ground = ground;
}

void terminal_row_put(terminal_row *row, uint32_t code_point) {
    char text[UTF8_MAX + 1] = "";
    utf8_encode(code_point, text);
    terminal_row_add(row, text);
}
