/* One frame, as what ANTIC fetched and what GTIA's registers held on each scan line. */
#ifndef CORE_VIDEO_FRAME_H
#define CORE_VIDEO_FRAME_H

#include "core/base/base.h"

enum {
    FIRST_SCAN_LINE = 8,
    BLANK_SCAN_LINE = 248,
    FRAME_LINES = BLANK_SCAN_LINE - FIRST_SCAN_LINE,
    LINE_BYTES_MAX = 48,
    PLAYERS = 4,
};

/* GTIA's registers, for writing. */
enum {
    HPOSP0 = 0x00,
    HPOSM0 = 0x04,
    SIZEP0 = 0x08,
    SIZEM = 0x0C,
    GRAFP0 = 0x0D,
    GRAFM = 0x11,
    COLPM0 = 0x12,
    COLPF0 = 0x16,
    COLPF1 = 0x17,
    COLPF2 = 0x18,
    COLBK = 0x1A,
    PRIOR = 0x1B,
    VDELAY = 0x1C,
    GRACTL = 0x1D,
    GTIA_REGISTERS = 0x20,
};

/* ANTIC's modes. */
enum {
    MODE_BLANK = 0,
    MODE_JUMP = 1,
    MODE_DESCENDERS = 3, /* the last of the high resolution text modes */
    FIRST_WIDE_TEXT = 6,
    FIRST_GRAPHICS = 8,
    ANTIC_MODES = 16,
};

typedef struct scan_line {
    uint8_t gtia[GTIA_REGISTERS];
    uint8_t mode;
    uint8_t width;         /* 0 for none, then narrow, normal and wide */
    uint8_t fetched_width; /* one more than that for a line that scrolls across */
    uint8_t scroll;        /* in colour clocks */
    uint8_t count;
    uint8_t shapes[LINE_BYTES_MAX]; /* from the screen's memory, or the font's */
    uint8_t names[LINE_BYTES_MAX];  /* of characters, whose top bits can choose a colour */
} scan_line;

typedef struct video_frame {
    scan_line lines[FRAME_LINES];
} video_frame;

#endif
