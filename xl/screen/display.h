/* The Atari's screen on a terminal: its text in each row's colours, or else its picture in dots. */
#ifndef XL_SCREEN_DISPLAY_H
#define XL_SCREEN_DISPLAY_H

#include "host/raw_terminal.h"
#include "xl/screen/camera.h"

enum {
    DISPLAY_ROWS_MAX = FRAME_LINES / 4
};

/* Start with the first two members set, and the rest zeros. */
typedef struct display {
    terminal_size room;
    const char *f9_does;
    bool wants_dots; /* even when there is text */

    double text_due, shot_due; /* in wall time */
    uint64_t first_shot, shot_drawn;
    uint64_t layout, rows[DISPLAY_ROWS_MAX]; /* digests of what the terminal has */
} display;

/* Writes what has changed, unless it is too soon after the last time. */
void display_update(display *self, screen_camera *camera, FILE *out);

#endif
