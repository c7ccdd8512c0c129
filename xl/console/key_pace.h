/*
 * Tells when the program has had the last key, so that the next can be pressed without loss.
 *
 * Most programs say so by putting $FF back in CH. Others never do: they have a keyboard interrupt
 * of their own, as BobTerm has, or poll KBCODE, or only look at CH.
 */
#ifndef XL_CONSOLE_KEY_PACE_H
#define XL_CONSOLE_KEY_PACE_H

#include "core/machine/machine.h"

typedef struct key_pace {
    bool is_pending;        /* a key was pressed, and has not been had */
    bool leaves_ch;         /* the last was had with no reset of CH */
    bool must_press_again;  /* the handler that took it is gone */
    unsigned frames;        /* since it was pressed */
    unsigned frames_looked; /* in which the program read it in CH */
    bool looks_at_ch;       /* when last watched */
    unsigned polls_for;     /* frames more in which the program counts as polling POKEY */
    uint16_t handler;       /* VKEYBD */
    unsigned resets;        /* of CH, under that handler */
} key_pace;

void key_pace_pressed(key_pace *self);

/* Call once a frame. `more_wait` says that there are keys to come. */
void key_pace_follow(key_pace *self, xl_machine *machine, bool more_wait);

#endif
