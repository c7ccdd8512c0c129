/* Bit-image graphics: ESC K, L, Y, Z, * and ^. */
#include <string.h>

#include "core/print/epson/epson.h"

enum {
    FIRST_24_PIN_MODE = 32,
    FIRST_48_PIN_MODE = 64,
};

/* For modes 0 to 7: 60, 120, 120, 240, 80, 72, 90 and 144 dots an inch. */
static const int COLUMN_WIDTHS[] = {12, 6, 6, 3, 9, 10, 8, 5};

size_t fx80_bytes_per_column(uint8_t command, uint8_t mode) {
    if (command == '^') {
        return 2;
    }
    return mode < FIRST_24_PIN_MODE ? 1 : mode < FIRST_48_PIN_MODE ? 3 : 6;
}

/*
 * In modes 2 and 3 a real pin cannot fire in two columns running. Here it does: programs that know
 * this lose nothing, and the others get the picture that they meant.
 */
void fx80_print_graphics(engine *printer, const token *command) {
    static const char ASSIGNABLE[] = "KLYZ";
    const char *assignable = strchr(ASSIGNABLE, command->code);
    size_t header = assignable ? 2 : 3;
    if (command->count < header) {
        return;
    }
    uint8_t mode =
        assignable ? printer->modes.densities[assignable - ASSIGNABLE] : command->bytes[0];
    if (mode >= COUNT_OF(COLUMN_WIDTHS)) {
        engine_note_unknown(printer, command->code);
        return;
    }
    size_t step = fx80_bytes_per_column(command->code, mode);
    engine_flush_text(printer);
    printer->in_picture = true;
    for (size_t i = header; i + step <= command->count; i += step) {
        if (printer->x + COLUMN_WIDTHS[mode] > printer->modes.right_margin) {
            break;
        }
        unsigned ninth = step == 2 ? command->bytes[i + 1] >> 7 : 0;
        engine_strike(printer, printer->x, printer->y, (unsigned)command->bytes[i] << 1 | ninth);
        printer->x += COLUMN_WIDTHS[mode];
    }
}
