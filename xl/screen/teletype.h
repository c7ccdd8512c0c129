/* Stands in for the screen that the built-in OS lacks: the last 24 lines that went to E:. */
#ifndef XL_SCREEN_TELETYPE_H
#define XL_SCREEN_TELETYPE_H

#include "core/machine/screen.h"

typedef struct teletype {
    text_screen screen;
    size_t row, column;
} teletype;

void teletype_clear(teletype *self);
void teletype_put(teletype *self, uint8_t character);

#endif
