/* A frame's pixels on a terminal, as Braille characters of two dots by four. */
#ifndef XL_SCREEN_DOTS_H
#define XL_SCREEN_DOTS_H

#include "host/raw_terminal.h"
#include "xl/screen/terminal_row.h"

/* The part of the frame that has a playfield, and how it fits. */
typedef struct dots_layout {
    unsigned first_line;
    unsigned scale;                /* pixels to a dot, each way */
    terminal_size size, full_size; /* that it takes, and that it would at a scale of 1 */
} dots_layout;

dots_layout dots_fit(const video_frame *frame, terminal_size room);
void dots_draw_row(const video_frame *frame, const dots_layout *layout, unsigned number,
                   terminal_row *row);

#endif
