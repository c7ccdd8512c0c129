/* Our own 8 by 8 font for ATASCII, in ATASCII's order. */
#ifndef CORE_FONT_ATASCII_FONT_H
#define CORE_FONT_ATASCII_FONT_H

#include "core/base/base.h"

enum {
    ATASCII_FONT_SIZE = 128,
    ATASCII_FONT_ROWS = 8,
};

/* From the top down, with bit 7 leftmost. Inverse video is the complement. */
extern const uint8_t ATASCII_FONT[ATASCII_FONT_SIZE][ATASCII_FONT_ROWS];

#endif
