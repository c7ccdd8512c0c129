/* What ANTIC shows, found by following its display list. */
#ifndef CORE_MACHINE_SCREEN_H
#define CORE_MACHINE_SCREEN_H

#include "core/machine/machine.h"

enum {
    SCREEN_COLUMNS = 48,
    SCREEN_ROWS = 30,
};

/* The text modes' lines, in ATASCII and padded with blanks. */
typedef struct text_screen {
    size_t row_count, width;
    bool has_graphics;
    uint8_t rows[SCREEN_ROWS][SCREEN_COLUMNS];
} text_screen;

void screen_read(const xl_machine *machine, text_screen *screen);

/* The first scan line after `line` with a display list interrupt, or BLANK_SCAN_LINE. */
unsigned screen_next_interrupt(const xl_machine *machine, unsigned line);

#endif
