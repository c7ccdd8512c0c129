#include "xl/console/display.h"

#include <stdio.h>
#include <string.h>

#include "core/text/atascii.h"
#include "core/text/utf8.h"

#define COLOURS "\033[97;44m"
#define PLAIN "\033[0m"

static const char *const KEYS[] = {"F2  OPTION", "F3  SELECT", "F4  START",
                                   "F5  RESET",  "F6  HELP",   "F7  BREAK",
                                   "F8  CAPS",   "F9  Quit",   "F10 Inverse"};

void display_open(display *self) {
    *self = (display){0};
    fputs("\033[?1049h\033[?25l\033[?7l", stdout); /* the other screen, no cursor, no wrapping */
}

void display_close(void) {
    fputs(PLAIN "\033[?7h\033[?25h\033[?1049l", stdout);
}

static void draw_row(const text_screen *screen, size_t row) {
    bool inverse = false;
    printf("\033[%zu;1H" COLOURS, row + 1);
    for (size_t column = 0; column < screen->width; column++) {
        char text[UTF8_MAX];
        uint8_t character = screen->rows[row][column];
        if (inverse != (character >= ATASCII_INVERSE)) {
            inverse = !inverse;
            fputs(inverse ? "\033[7m" : "\033[27m", stdout);
        }
        fwrite(text, 1, utf8_encode(atascii_to_unicode(character), text), stdout);
    }
    fputs(PLAIN, stdout);
}

/* The keys are listed to the right, as a terminal may have no more rows than the Atari. */
static void draw_legend(const text_screen *screen) {
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        printf("\033[%zu;%dH%s", i + 1, SCREEN_COLUMNS + 3, KEYS[i]);
    }
    if (screen->has_graphics) {
        printf("\033[%zu;%dHGraphics are not shown", COUNT_OF(KEYS) + 2, SCREEN_COLUMNS + 3);
    }
}

void display_update(display *self, const xl_machine *machine) {
    text_screen now;
    screen_read(machine, &now);
    bool whole = !self->is_drawn || now.row_count != self->shown.row_count ||
                 now.width != self->shown.width || now.has_graphics != self->shown.has_graphics;
    if (whole) {
        fputs("\033[2J", stdout);
        draw_legend(&now);
    }
    for (size_t row = 0; row < now.row_count; row++) {
        if (whole || memcmp(now.rows[row], self->shown.rows[row], SCREEN_COLUMNS) != 0) {
            draw_row(&now, row);
        }
    }
    *self = (display){now, true};
}
