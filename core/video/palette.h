/* GTIA's colours, as an NTSC television shows them. */
#ifndef CORE_VIDEO_PALETTE_H
#define CORE_VIDEO_PALETTE_H

#include "core/base/base.h"

enum {
    PALETTE_COLOURS = 256
};

typedef struct rgb {
    uint8_t red, green, blue;
} rgb;

rgb palette_colour(uint8_t colour);

#endif
