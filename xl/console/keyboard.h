/* Standard input as the Atari's keys. On a terminal they come one by one, and unechoed. */
#ifndef XL_CONSOLE_KEYBOARD_H
#define XL_CONSOLE_KEYBOARD_H

#include <termios.h>

#include "core/base/queue.h"
#include "core/text/terminal.h"

enum {
    KEYBOARD_NONE_YET = -1,
    KEYBOARD_ENDED = -2,
    KEY_CODE_NONE = 0xFF,
};

typedef struct keyboard {
    byte_queue keys;        /* in ATASCII; input is read only while there is room */
    unsigned function_keys; /* a bit for each that was pressed, for whoever clears it */
    bool ended;
    bool is_terminal;
    terminal_decoder decoder;
    struct termios saved;
} keyboard;

void keyboard_open(keyboard *self);
void keyboard_close(keyboard *self);

/* The descriptor to wait on, or -1; and what to do when it is readable. */
int keyboard_descriptor(const keyboard *self);
void keyboard_read(keyboard *self);

/* An ATASCII character, or a KEYBOARD_ value. */
int keyboard_take(keyboard *self);

/* POKEY's code for the next key, as programs find it in CH. */
uint8_t keyboard_next_code(const keyboard *self);

#endif
