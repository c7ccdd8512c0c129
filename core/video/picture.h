/* A frame as pixels, each one of GTIA's 256 colours. A pixel is half a colour clock. */
#ifndef CORE_VIDEO_PICTURE_H
#define CORE_VIDEO_PICTURE_H

#include "core/video/frame.h"

enum {
    PICTURE_BORDER = 8, /* on each side of a playfield of the normal width */
    PICTURE_WIDTH = 320 + 2 * PICTURE_BORDER,
    PICTURE_HEIGHT = FRAME_LINES,
};

void picture_draw_line(const scan_line *line, uint8_t pixels[PICTURE_WIDTH]);

/* The colour of a text mode's letters and of their ground, with no players. */
void picture_text_colours(const scan_line *line, uint8_t *ink, uint8_t *ground);

#endif
