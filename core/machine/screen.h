/* The text that ANTIC shows, found by following its display list. */
#ifndef CORE_MACHINE_SCREEN_H
#define CORE_MACHINE_SCREEN_H

#include "core/machine/machine.h"

enum {
    SCREEN_COLUMNS = LINE_BYTES_MAX,
    SCREEN_ROWS = 30,
};

/* The text modes' lines, in ATASCII and padded with blanks. */
typedef struct text_screen {
    size_t row_count, width;
    bool has_graphics;
    uint8_t rows[SCREEN_ROWS][SCREEN_COLUMNS];
    uint8_t middles[SCREEN_ROWS]; /* the line of a video_frame that runs through each */
} text_screen;

void screen_read(const xl_machine *machine, text_screen *screen);

#endif
