/* One row of a terminal, put together from coloured characters. */
#ifndef XL_SCREEN_TERMINAL_ROW_H
#define XL_SCREEN_TERMINAL_ROW_H

#include "core/video/picture.h"

enum {
    TERMINAL_ROW_SIZE = PICTURE_WIDTH / 2 * 32 /* two colours and a character for each cell */
};

/* All zeros is an empty row. */
typedef struct terminal_row {
    size_t length;
    bool has_colours;
    uint8_t ink, ground;
    char text[TERMINAL_ROW_SIZE];
} terminal_row;

void terminal_row_colours(terminal_row *row, uint8_t ink, uint8_t ground); /* GTIA's */
void terminal_row_put(terminal_row *row, uint32_t code_point);
void terminal_row_add(terminal_row *row, const char *text);

#endif
