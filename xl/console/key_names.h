/* The names of the keys and buttons that type no letter, such as RETURN, START and joy1-fire. */
#ifndef XL_CONSOLE_KEY_NAMES_H
#define XL_CONSOLE_KEY_NAMES_H

#include "core/base/base.h"

#define KEY_NAMES_HELP                                                                             \
    "return, esc, tab, space, backspace, delete, insert, clear, up, down, left, right, ctrl-a to " \
    "ctrl-z, start, select, option, reset, help, break, caps, inverse, and joy1- or joy2- with "   \
    "up, down, left, right or fire"

typedef enum key_kind {
    KEY_UNKNOWN,
    KEY_CHARACTER, /* in ATASCII */
    KEY_FUNCTION,  /* an F_ number */
    KEY_BUTTONS,   /* a set of them */
} key_kind;

typedef struct named_key {
    key_kind kind;
    unsigned value;
} named_key;

/* In any letter case. Buttons can be joined, as in start+select. */
named_key key_named(const char *name, size_t length);

#endif
