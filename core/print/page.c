#include "core/print/page.h"

#include <string.h>

/* A round dot, five pixels by three. */
static const uint8_t DOT[PIN_PITCH] = {0x0E, 0x1F, 0x0E};

void page_dots_strike(page_dots *dots, int x, int y, unsigned pins) {
    unsigned pixel = (unsigned)x / (X_PER_INCH / DOTS_X_PER_INCH);
    if (pins == 0 || x >= PAGE_WIDTH_MAX) {
        return;
    }
    bool was_blank = dots->first_row >= dots->end_row;
    dots->first_row = was_blank || y < dots->first_row ? y : dots->first_row;
    for (; pins != 0; pins &= pins - 1) {
        int top = y + (HEAD_PINS - 1 - __builtin_ctz(pins)) * PIN_PITCH;
        for (int row = 0; row < PIN_PITCH; row++) {
            uint64_t bits = (uint64_t)DOT[row] << pixel % 32;
            uint32_t *words = &dots->rows[top + row][pixel / 32];
            words[0] |= (uint32_t)bits;
            words[1] |= (uint32_t)(bits >> 32);
        }
        dots->end_row = top + PIN_PITCH > dots->end_row ? top + PIN_PITCH : dots->end_row;
    }
}

void page_dots_turn(page_dots *dots, int length) {
    int spilt = dots->end_row > length ? dots->end_row - length : 0;
    int first_stale = dots->first_row > spilt ? dots->first_row : spilt;
    memmove(dots->rows[0], dots->rows[length], (size_t)spilt * sizeof dots->rows[0]);
    if (dots->end_row > first_stale) {
        memset(dots->rows[first_stale], 0,
               (size_t)(dots->end_row - first_stale) * sizeof dots->rows[0]);
    }
    dots->first_row = 0;
    dots->end_row = spilt;
}
