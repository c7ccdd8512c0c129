#include "core/video/palette.h"

/* Hue 0 is grey. Hue 1 is gold, and each after it is a step further round NTSC's colour circle. */
static const double FIRST_I = 0.75, FIRST_Q = -0.66;
static const double STEP_COSINE = 0.891, STEP_SINE = 0.454; /* 27 degrees */
static const double SATURATION = 0.2;

static uint8_t level(double value) {
    return (uint8_t)(value < 0 ? 0 : value > 1 ? UINT8_MAX : value * UINT8_MAX + 0.5);
}

rgb palette_colour(uint8_t colour) {
    unsigned hue = colour >> 4;
    double y = (colour & 0x0F) / 15.0;
    double i = hue == 0 ? 0 : SATURATION * FIRST_I;
    double q = hue == 0 ? 0 : SATURATION * FIRST_Q;
    for (; hue > 1; hue--) {
        double turned = i * STEP_COSINE - q * STEP_SINE;
        q = i * STEP_SINE + q * STEP_COSINE;
        i = turned;
    }
    return (rgb){level(y + 0.956 * i + 0.621 * q), level(y - 0.272 * i - 0.647 * q),
                 level(y - 1.106 * i + 1.703 * q)};
}
