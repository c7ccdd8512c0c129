/* A frame as a PNG file, at twice its size. A pixel's index is GTIA's number for its colour. */
#ifndef XL_SCREEN_PNG_H
#define XL_SCREEN_PNG_H

#include <stdio.h>

#include "core/video/frame.h"

void png_write(const video_frame *frame, FILE *out);

#endif
