#include "core/text/atascii.h"

/* The nearest shapes that ordinary terminal fonts have. */
static const uint16_t GRAPHICS[32] = {
    0x2665, 0x251C, 0x2595, 0x2518, 0x2524, 0x2510, 0x2571, 0x2572, 0x25E2, 0x2597, 0x25E3,
    0x259D, 0x2598, 0x2594, 0x2582, 0x2596, 0x2663, 0x250C, 0x2500, 0x253C, 0x25CF, 0x2584,
    0x258E, 0x252C, 0x2534, 0x258C, 0x2514, 0x241B, 0x2191, 0x2193, 0x2190, 0x2192,
};

uint32_t atascii_to_unicode(uint8_t character) {
    uint8_t plain = character & (uint8_t)~ATASCII_INVERSE;
    switch (plain) {
    case 0x60:
        return 0x2666;
    case 0x7B:
        return 0x2660;
    case ATASCII_CLEAR:
        return 0x21B0;
    case ATASCII_BACKSPACE:
        return 0x25C0;
    case ATASCII_TAB:
        return 0x25B6;
    default:
        return plain < COUNT_OF(GRAPHICS) ? GRAPHICS[plain] : plain;
    }
}

int atascii_from_unicode(uint32_t code_point) {
    for (int character = 0; character < ATASCII_INVERSE; character++) {
        if (atascii_to_unicode((uint8_t)character) == code_point) {
            return character;
        }
    }
    return -1;
}
