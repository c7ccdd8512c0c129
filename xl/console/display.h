/* The Atari's text screen on a terminal. */
#ifndef XL_CONSOLE_DISPLAY_H
#define XL_CONSOLE_DISPLAY_H

#include "core/machine/screen.h"

typedef struct display {
    text_screen shown;
    bool is_drawn;
} display;

void display_open(display *self);
void display_close(void);

/* Draws what has changed. */
void display_update(display *self, const xl_machine *machine);

#endif
