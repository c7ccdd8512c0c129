#include "xl/screen/dots.h"

enum {
    CELL_WIDTH = 2,
    CELL_HEIGHT = 4,
    CELL_DOTS = CELL_WIDTH * CELL_HEIGHT,
    BRAILLE = 0x2800,
    PLAYFIELD_WIDTH = PICTURE_WIDTH - 2 * PICTURE_BORDER,
    USUAL_LINES = 192,
};

dots_layout dots_fit(const video_frame *frame, terminal_size room) {
    unsigned first = 0;
    unsigned end = FRAME_LINES;
    while (first + USUAL_LINES < end && frame->lines[first].count == 0) {
        first++;
    }
    while (first + USUAL_LINES < end && frame->lines[end - 1].count == 0) {
        end--;
    }
    terminal_size full = {PLAYFIELD_WIDTH / CELL_WIDTH,
                          (end - first + CELL_HEIGHT - 1) / CELL_HEIGHT};
    unsigned scale = room.columns >= full.columns && room.rows >= full.rows ? 1 : 2;
    terminal_size size = {(unsigned)size_min(full.columns / scale, room.columns),
                          (unsigned)size_min((full.rows + scale - 1) / scale, room.rows)};
    return (dots_layout){first, scale, size, full};
}

static unsigned brightness(uint8_t colour) {
    return (colour & 0x0FU) << 4 | colour >> 4;
}

/* A cell has two colours: its darkest pixel's, and its brightest for the dots. */
static void draw_cell(const uint8_t dots[CELL_DOTS], terminal_row *row) {
    static const uint8_t BRAILLE_BITS[CELL_DOTS] = {0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
    uint8_t ink = dots[0];
    uint8_t ground = dots[0];
    unsigned pattern = 0;
    for (size_t i = 1; i < CELL_DOTS; i++) {
        ink = brightness(dots[i]) > brightness(ink) ? dots[i] : ink;
        ground = brightness(dots[i]) < brightness(ground) ? dots[i] : ground;
    }
    for (size_t i = 0; i < CELL_DOTS; i++) {
        pattern |= dots[i] != ground ? BRAILLE_BITS[i] : 0U;
    }
    terminal_row_colours(row, pattern == 0 ? row->ink : ink, ground);
    terminal_row_put(row, pattern == 0 ? ' ' : BRAILLE + pattern);
}

void dots_draw_row(const video_frame *frame, const dots_layout *layout, unsigned number,
                   terminal_row *row) {
    uint8_t lines[CELL_HEIGHT][PICTURE_WIDTH];
    for (unsigned y = 0; y < CELL_HEIGHT; y++) {
        size_t line = layout->first_line + (number * CELL_HEIGHT + y) * layout->scale;
        picture_draw_line(&frame->lines[size_min(line, FRAME_LINES - 1)], lines[y]);
    }
    for (unsigned column = 0; column < layout->size.columns; column++) {
        uint8_t dots[CELL_DOTS];
        for (unsigned i = 0; i < CELL_DOTS; i++) {
            unsigned x = (column * CELL_WIDTH + i % CELL_WIDTH) * layout->scale;
            dots[i] = lines[i / CELL_WIDTH][PICTURE_BORDER + x];
        }
        draw_cell(dots, row);
    }
}
