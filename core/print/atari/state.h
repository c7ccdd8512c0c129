/* What Atari's printers keep between bytes. */
#ifndef CORE_PRINT_ATARI_STATE_H
#define CORE_PRINT_ATARI_STATE_H

#include "core/print/page.h"

enum {
    PLOT_MARKS_MAX = 500000,
    PLOT_INCHES_MAX = 4000,
};

/* Across the paper these count 1/3300 inch, of which each of their pitches is a whole number. */
typedef struct atari_state {
    int x;
    int pitch, next_pitch; /* 0 for the model's first */
    bool is_international, has_short_lines, line_has_begun, is_sideways;
    unsigned columns_left; /* of graphics */
    unsigned frame_bytes;
} atari_state;

/* A stroke; or with a code point, a character at (x0, y0) that is x1 wide, for searching. */
typedef struct plot_mark {
    page_stroke stroke;
    uint16_t code_point;
} plot_mark;

/* In steps, from the left margin and up the paper from where the job began. */
typedef struct plotter_state {
    int x, y, origin_x, origin_y;
    uint8_t pen, dash, scale, rotation;
    bool in_graphics, line_has_begun, is_writing;
    uint8_t repeated; /* the command that more points are for, or 0 */
    size_t mark_count;
    float top, bottom;
} plotter_state;

#endif
