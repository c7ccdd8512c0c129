/* GTIA's colours, as an NTSC television shows them. */
#ifndef CORE_VIDEO_PALETTE_H
#define CORE_VIDEO_PALETTE_H

#include "core/base/base.h"

enum {
    PALETTE_COLOURS = 256,

    /* GRAPHICS 0, as the OS sets it up. */
    PALETTE_TEXT_GROUND = 0x94,
    PALETTE_TEXT_INK = 0x9A,
};

typedef struct rgb {
    uint8_t red, green, blue;
} rgb;

rgb palette_colour(uint8_t colour);

#endif
