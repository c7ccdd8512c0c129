/* A frame as a PNG file, at twice its size. A pixel's index is GTIA's number for its colour. */
#ifndef XL_SCREEN_PNG_H
#define XL_SCREEN_PNG_H

#include <stdio.h>

#include "core/machine/screen.h"
#include "core/video/frame.h"

void png_write(const video_frame *frame, FILE *out);

/* Forty columns of text, as GRAPHICS 0 would show them in our own font. */
void png_write_text(const text_screen *screen, FILE *out);

#endif
