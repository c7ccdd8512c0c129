/* Our own letters for dot matrix printers: ASCII, and Epson's and Atari's international sets. */
#ifndef CORE_FONT_DOT_FONT_H
#define CORE_FONT_DOT_FONT_H

#include "core/base/base.h"

enum {
    SHAPE_ROWS = 9,
    SHAPE_COLUMNS = 9, /* half a dot apart, so no row has two running */
};

/* Bit 0 is the leftmost column. Capitals fill the first seven rows. */
typedef struct dot_shape {
    uint16_t rows[SHAPE_ROWS];
} dot_shape;

/* Both are blank for a character that they lack. */
dot_shape nine_pin_shape(unsigned code_point);
dot_shape five_by_seven_shape(unsigned code_point); /* in the even columns */

#endif
