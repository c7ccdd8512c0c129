/* ATASCII, the Atari's character set, and its Unicode shapes. */
#ifndef CORE_TEXT_ATASCII_H
#define CORE_TEXT_ATASCII_H

#include "core/base/base.h"

enum {
    ASCII_DELETE = 0x7F
};

enum {
    ATASCII_ESCAPE = 0x1B,
    ATASCII_UP = 0x1C,
    ATASCII_DOWN = 0x1D,
    ATASCII_LEFT = 0x1E,
    ATASCII_RIGHT = 0x1F,
    ATASCII_CLEAR = 0x7D,
    ATASCII_BACKSPACE = 0x7E,
    ATASCII_TAB = 0x7F,
    ATASCII_INVERSE = 0x80,
    ATASCII_EOL = 0x9B,
    ATASCII_DELETE_LINE = 0x9C,
    ATASCII_INSERT_LINE = 0x9D,
    ATASCII_CLEAR_TAB = 0x9E,
    ATASCII_SET_TAB = 0x9F,
    ATASCII_BELL = 0xFD,
    ATASCII_DELETE = 0xFE,
    ATASCII_INSERT = 0xFF,
};

/* The shape that the character has on the screen, inverse video aside. */
uint32_t atascii_to_unicode(uint8_t character);

/* The character with that shape, or -1. */
int atascii_from_unicode(uint32_t code_point);

#endif
