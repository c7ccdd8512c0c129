/* START, SELECT, OPTION and the joysticks' lines, which are held down for a moment. */
#ifndef XL_CONSOLE_BUTTONS_H
#define XL_CONSOLE_BUTTONS_H

#include "core/machine/chipset.h"

/* A set of buttons has the two joysticks' lines, and above them the console keys. */
enum {
    BUTTONS_CONSOLE_SHIFT = 2 * JOYSTICK_LINES,
    BUTTON_START = CONSOLE_START << BUTTONS_CONSOLE_SHIFT,
    BUTTON_SELECT = CONSOLE_SELECT << BUTTONS_CONSOLE_SHIFT,
    BUTTON_OPTION = CONSOLE_OPTION << BUTTONS_CONSOLE_SHIFT,
};

typedef struct buttons {
    unsigned down;
    unsigned frames;      /* since the last press */
    unsigned rest_frames; /* until another press would count as one */
} buttons;

void buttons_press(buttons *self, xl_chipset *chips, unsigned set);
bool buttons_are_at_rest(const buttons *self);

/* Call once a frame. `wired` are joystick lines that something else pulls low. */
void buttons_work(buttons *self, xl_chipset *chips, unsigned wired);

#endif
