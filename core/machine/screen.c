#include "core/machine/screen.h"

#include <string.h>

#include "core/machine/display_list.h"
#include "core/text/atascii.h"

/* The font has ATASCII's first three quarters in another order. Other modes' top bits are colours.
 */
static uint8_t character_at(const mode_line *at, unsigned column) {
    uint8_t code = display_list_byte(at, column);
    unsigned shape = code & (at->mode >= FIRST_WIDE_TEXT ? 0x3FU : 0x7FU);
    bool inverse =
        at->mode <= MODE_DESCENDERS && (at->machine->chips.character_control & CHACTL_INVERTS);
    return (uint8_t)((shape < 0x40   ? shape + 0x20
                      : shape < 0x60 ? shape - 0x40
                                     : shape) |
                     (inverse ? code & ATASCII_INVERSE : 0U));
}

void screen_read(const xl_machine *machine, text_screen *screen) {
    *screen = (text_screen){0};
    memset(screen->rows, ' ', sizeof screen->rows);
    for (mode_line at = display_list_start(machine);
         display_list_next(&at) && screen->row_count < SCREEN_ROWS;) {
        screen->has_graphics |= at.mode >= FIRST_GRAPHICS;
        if (at.count == 0 || at.mode >= FIRST_GRAPHICS) {
            continue;
        }
        size_t spread = at.mode >= FIRST_WIDE_TEXT ? 2 : 1;
        for (unsigned column = 0; column < at.count; column++) {
            screen->rows[screen->row_count][column * spread] = character_at(&at, column);
        }
        size_t middle = (at.first_line + at.end_line) / 2 - FIRST_SCAN_LINE;
        screen->middles[screen->row_count] = (uint8_t)size_min(middle, FRAME_LINES - 1);
        screen->width = at.count * spread > screen->width ? at.count * spread : screen->width;
        screen->row_count++;
    }
}
