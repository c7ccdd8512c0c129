#include "core/video/picture.h"

#include <string.h>

enum {
    CLOCKS = 320, /* more than a line has, so that nothing needs clipping */
    CENTRE_CLOCK = 128,
    FIRST_CLOCK = CENTRE_CLOCK - PICTURE_WIDTH / 4,
    HUE = 0xF0,
    LUMINANCE = 0x0E,
};

/* What lies on a colour clock: a bit for each colour register from COLPM0 on. */
enum {
    P0 = 0x01,
    P1 = 0x02,
    P2 = 0x04,
    P3 = 0x08,
    PF0 = 0x10,
    PF1 = 0x20,
    PF2 = 0x40,
    PF3 = 0x80,
    BACKGROUND = 0,
};

enum {
    PRIOR_FIFTH_PLAYER = 0x10,
    PRIOR_MULTICOLOUR = 0x20,
    PRIOR_MODE = 0xC0,
    SIXTEEN_LUMINANCES = 0x40,
    NINE_COLOURS = 0x80,
    SIXTEEN_HUES = 0xC0,
};

/* For each mode, a pixel's bits and colour clocks. High resolution counts as two bits a clock. */
static const struct {
    uint8_t bits, clocks;
    bool is_high_resolution;
} PIXELS[ANTIC_MODES] = {
    [2] = {2, 1, true},   [3] = {2, 1, true},   [4] = {2, 1, false},  [5] = {2, 1, false},
    [6] = {1, 1, false},  [7] = {1, 1, false},  [8] = {2, 4, false},  [9] = {1, 2, false},
    [10] = {2, 2, false}, [11] = {1, 1, false}, [12] = {1, 1, false}, [13] = {2, 1, false},
    [14] = {2, 1, false}, [15] = {2, 1, true},
};

typedef struct signals {
    uint8_t playfield[CLOCKS];
    uint8_t pairs[CLOCKS]; /* ANTIC's two data lines: in high resolution, the lit halves */
    uint8_t objects[CLOCKS];
} signals;

static unsigned half_of(unsigned width) {
    return width == 0 ? 0 : 48 + 16 * width;
}

/* 1 to 4 for COLPF0 to COLPF3, or 0. */
static unsigned playfield_number(const scan_line *line, size_t byte, unsigned value) {
    if (value == 0 || line->mode >= FIRST_GRAPHICS) {
        return value;
    }
    if (line->mode >= FIRST_WIDE_TEXT) {
        return 1U + (line->names[byte] >> 6);
    }
    return value + (value == 3 && (line->names[byte] & 0x80));
}

static void lay_playfield(const scan_line *line, signals *out) {
    unsigned bits = PIXELS[line->mode].bits;
    bool is_high = PIXELS[line->mode].is_high_resolution;
    unsigned half = half_of(line->width);
    unsigned clock = CENTRE_CLOCK - half_of(line->fetched_width) + line->scroll;
    for (size_t byte = 0; byte < line->count; byte++) {
        for (unsigned left = 8; left > 0;) {
            left -= bits;
            unsigned value = line->shapes[byte] >> left & ((1U << bits) - 1);
            unsigned number = is_high ? 3 : playfield_number(line, byte, value);
            for (unsigned end = clock + PIXELS[line->mode].clocks; clock < end; clock++) {
                if (clock + half >= CENTRE_CLOCK && clock < CENTRE_CLOCK + half && number != 0) {
                    out->playfield[clock] = (uint8_t)(PF0 << (number - 1));
                    out->pairs[clock] = (uint8_t)(is_high ? value : number - 1);
                }
            }
        }
    }
}

static void lay_object(signals *out, unsigned clock, unsigned shape, unsigned size,
                       uint8_t signal) {
    static const unsigned WIDTHS[] = {1, 2, 1, 4};
    for (; (shape & 0xFF) != 0; shape <<= 1) {
        for (unsigned i = 0; i < WIDTHS[size & 3]; i++) {
            out->objects[clock++] |= shape & 0x80 ? signal : 0;
        }
    }
}

static void lay_objects(const uint8_t *gtia, signals *out) {
    for (unsigned i = 0; i < PLAYERS; i++) {
        uint8_t player = (uint8_t)(P0 << i);
        lay_object(out, gtia[HPOSP0 + i], gtia[GRAFP0 + i], gtia[SIZEP0 + i], player);
        lay_object(out, gtia[HPOSM0 + i], (gtia[GRAFM] >> 2 * i & 3U) << 6, gtia[SIZEM] >> 2 * i,
                   gtia[PRIOR] & PRIOR_FIFTH_PLAYER ? PF3 : player);
    }
}

/* Each of PRIOR's low bits has some things hide others. Whatever is left shows, ORed together. */
static unsigned winners(unsigned prior, unsigned present) {
    const unsigned first = P0 | P1;
    const unsigned second = P2 | P3;
    const unsigned front = PF0 | PF1;
    const unsigned back = PF2 | PF3;
    bool mixes = prior & PRIOR_MULTICOLOUR;
    unsigned hidden = (present & P0 && !mixes ? P1 : 0U) | (present & P2 && !mixes ? P3 : 0U);
    if (present & first) {
        hidden |= second | (prior & 3 ? front : 0) | (prior & 4 ? 0 : back);
    }
    if (present & second) {
        hidden |= (prior & 1 ? front : 0) | (prior & 9 ? back : 0);
    }
    if (present & front) {
        hidden |= (prior & 12 ? first : 0) | (prior & 1 ? 0 : second);
    }
    if (present & back) {
        hidden |= (prior & 4 ? first : 0) | (prior & 6 ? second : 0);
    }
    unsigned shown = present & ~hidden;
    return shown & PF3 ? shown & ~(unsigned)(PF0 | PF1 | PF2) : shown;
}

static uint8_t colour_of(const uint8_t *gtia, unsigned present) {
    unsigned colour = present == BACKGROUND ? gtia[COLBK] : 0;
    unsigned shown = present & (present - 1) ? winners(gtia[PRIOR], present) : present;
    for (unsigned i = 0; shown >> i != 0; i++) {
        colour |= shown >> i & 1 ? gtia[COLPM0 + i] : 0;
    }
    return colour & (HUE | LUMINANCE);
}

/* GTIA's own three modes take the pairs of two clocks as one pixel. */
static uint8_t gtia_mode_colour(const uint8_t *gtia, const signals *in, unsigned clock) {
    unsigned mode = gtia[PRIOR] & PRIOR_MODE;
    unsigned start = (clock - (mode == NINE_COLOURS)) & ~1U;
    unsigned value = (unsigned)in->pairs[start] << 2 | in->pairs[start + 1];
    unsigned objects = in->objects[clock];
    if (mode == NINE_COLOURS) {
        unsigned own = value & 4 ? (unsigned)PF0 << (value & 3) : value & 8 ? 0 : 1U << value;
        return colour_of(gtia, objects | own);
    }
    uint8_t colour = colour_of(gtia, objects);
    if (objects & (P0 | P1 | P2 | P3)) {
        return colour;
    }
    return (uint8_t)(mode == SIXTEEN_LUMINANCES ? colour | value
                     : value == 0               ? colour & HUE
                                                : colour | value << 4);
}

static uint8_t lit(const uint8_t *gtia, uint8_t ground) {
    return (ground & HUE) | (gtia[COLPF1] & LUMINANCE);
}

void picture_draw_line(const scan_line *line, uint8_t pixels[PICTURE_WIDTH]) {
    const uint8_t *gtia = line->gtia;
    signals in = {0};
    lay_playfield(line, &in);
    lay_objects(gtia, &in);
    for (unsigned x = 0, clock = FIRST_CLOCK; x < PICTURE_WIDTH; x += 2, clock++) {
        if (gtia[PRIOR] & PRIOR_MODE) {
            memset(&pixels[x], gtia_mode_colour(gtia, &in, clock), 2);
            continue;
        }
        uint8_t colour = colour_of(gtia, in.playfield[clock] | in.objects[clock]);
        unsigned halves = PIXELS[line->mode].is_high_resolution ? in.pairs[clock] : 0;
        pixels[x] = halves & 2 ? lit(gtia, colour) : colour;
        pixels[x + 1] = halves & 1 ? lit(gtia, colour) : colour;
    }
}

void picture_text_colours(const scan_line *line, uint8_t *ink, uint8_t *ground) {
    bool is_high = PIXELS[line->mode].is_high_resolution;
    *ground = colour_of(line->gtia, is_high ? PF2 : BACKGROUND);
    *ink = is_high ? lit(line->gtia, *ground) : colour_of(line->gtia, PF0);
}
