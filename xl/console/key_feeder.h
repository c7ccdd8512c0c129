/* Presses the keyboard's keys on POKEY, no faster than the program takes them. */
#ifndef XL_CONSOLE_KEY_FEEDER_H
#define XL_CONSOLE_KEY_FEEDER_H

#include "core/machine/machine.h"
#include "xl/console/key_pace.h"
#include "xl/console/keyboard.h"

typedef struct key_feeder {
    key_pace pace;
    unsigned frames_up;  /* for which the OS has had its screen and keyboard on */
    uint8_t lifted_lock; /* SHFLOK, while a small letter from a pipe gets past it */
    bool os_waits;       /* in K:, with no key to take */
    bool awaits_program; /* until it starts, a key is pressed only when the OS asks */
} key_feeder;

/* A program may clear the key that waits as it starts, as cc65's do, so typing starts afresh. */
void key_feeder_program_starts(key_feeder *self);

/* Call once a frame. */
void key_feeder_work(key_feeder *self, keyboard *keys, xl_machine *machine);

#endif
