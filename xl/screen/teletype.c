#include "xl/screen/teletype.h"

#include <string.h>

#include "core/text/atascii.h"

enum {
    COLUMNS = 40,
    ROWS = 24,
};

void teletype_clear(teletype *self) {
    *self = (teletype){.screen = {.row_count = ROWS, .width = COLUMNS}};
    memset(self->screen.rows, ' ', sizeof self->screen.rows);
}

static void start_line(teletype *self) {
    text_screen *screen = &self->screen;
    self->column = 0;
    if (self->row + 1 < ROWS) {
        self->row++;
    } else {
        memmove(screen->rows[0], screen->rows[1], ROWS * sizeof screen->rows[0]);
    }
}

void teletype_put(teletype *self, uint8_t character) {
    if (character == ATASCII_CLEAR) {
        teletype_clear(self);
    } else if (character == ATASCII_EOL) {
        start_line(self);
    } else if (character == ATASCII_BACKSPACE) {
        self->column -= self->column > 0;
        self->screen.rows[self->row][self->column] = ' ';
    } else if (character != ATASCII_BELL) {
        if (self->column == COLUMNS) {
            start_line(self);
        }
        self->screen.rows[self->row][self->column++] = character;
    }
}
