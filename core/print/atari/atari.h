/* What the files of Atari's printers call in each other. */
#ifndef CORE_PRINT_ATARI_ATARI_H
#define CORE_PRINT_ATARI_ATARI_H

#include "core/print/internal.h"

enum {
    INTERNATIONAL_ON = 0x17,
    INTERNATIONAL_OFF = 0x18,
};

/* characters.c. What a code prints, whatever its bit 7; 0 for nothing. */
uint16_t atari_character(uint8_t code, bool is_international);

/* pen.c. Both take the pen along. */
void pen_draw(engine *printer, int x, int y);
void pen_write(engine *printer, uint16_t code_point);
int pen_advance(const plotter_state *plotter);

/* plot.c */
void plot_add(engine *printer, plot_mark mark);
void plot_check_reach(engine *printer);
void plot_make_pages(engine *printer);

#endif
