/*
 * The keys that wait for the Atari, from standard input or fed by others. On a terminal they come
 * one by one, and unechoed.
 */
#ifndef XL_CONSOLE_KEYBOARD_H
#define XL_CONSOLE_KEYBOARD_H

#include <termios.h>

#include "core/base/queue.h"
#include "core/text/terminal.h"

enum {
    KEYBOARD_NONE_YET = -1,
    KEYBOARD_ENDED = -2,
    KEY_CODE_NONE = 0xFF,
    KEYBOARD_READ_SIZE = 256, /* feed no more than this at once, and only while there is room */
};

/* The function keys, numbered as in atari800. */
enum {
    F_PICTURE = 1,
    F_OPTION,
    F_SELECT,
    F_START,
    F_RESET,
    F_HELP,
    F_BREAK,
    F_CAPS,
    F_LEAVE,
    F_INVERSE,
};

typedef struct keyboard {
    byte_queue keys;        /* in ATASCII; input is read only while there is room */
    unsigned function_keys; /* a bit for each that was pressed, for whoever clears it */
    bool input_ended;
    bool never_ends; /* since keys can come from elsewhere */
    bool is_terminal;
    bool is_raw;    /* standard input and output are ATASCII as they are */
    bool by_person; /* the keys that wait are from a terminal, and not from a pipe or a script */
    double person_typed_at; /* in wall time */
    terminal_decoder decoder;
    struct termios saved;
} keyboard;

void keyboard_open(keyboard *self);
void keyboard_close(keyboard *self);

/* The descriptor to wait on, or -1; and what to do when it is readable. */
int keyboard_descriptor(const keyboard *self);
void keyboard_read(keyboard *self);

/* Takes a terminal's bytes, and returns a bit for each function key among them. */
unsigned keyboard_feed(keyboard *self, terminal_decoder *decoder, const uint8_t *bytes,
                       size_t count, bool by_person);

bool keyboard_has_ended(const keyboard *self); /* and has no keys left */
bool keyboard_has_key_for(uint8_t character);

/* Whether the function key was pressed since it was last asked for. */
bool keyboard_take_function(keyboard *self, unsigned number);

/* An ATASCII character, or a KEYBOARD_ value. */
int keyboard_take(keyboard *self);

/* POKEY's code for the next key, as programs find it in CH. */
uint8_t keyboard_next_code(const keyboard *self);

#endif
