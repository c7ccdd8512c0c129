#include "core/machine/screen.h"

#include <string.h>

#include "core/text/atascii.h"

enum {
    DMA_WIDTH = 0x03,
    DMA_DISPLAY_LIST = 0x20,
    SHOWS_INVERSE = 0x02,

    MODE_BLANK = 0,
    MODE_JUMP = 1,
    LAST_HIGH_RESOLUTION_TEXT = 3,
    FIRST_WIDE_TEXT = 6,
    FIRST_GRAPHICS = 8,

    SCROLLS_ACROSS = 0x10,
    LOADS_ADDRESS = 0x40,
    INTERRUPTS = 0x80,
};

/* Each mode's scan lines, and its bytes at the normal width. */
static const uint8_t HEIGHTS[16] = {0, 1, 8, 10, 8, 16, 8, 16, 8, 4, 4, 2, 1, 2, 1, 1};
static const uint8_t BYTES[16] = {0, 0, 40, 40, 40, 40, 20, 20, 10, 10, 20, 20, 20, 40, 40, 40};

typedef struct walk {
    const xl_machine *machine;
    uint16_t list;
    unsigned end_line; /* the first after this mode line */
    uint8_t instruction, mode;
    uint16_t address;
    unsigned count;
} walk;

/* ANTIC's counters wrap: the list's within 1K, and the screen's within 4K. */
static uint16_t step(uint16_t address, unsigned distance, unsigned block) {
    return (uint16_t)((address & ~(block - 1)) | ((address + distance) & (block - 1)));
}

static uint8_t take(walk *at) {
    uint8_t byte = machine_video_peek(at->machine, at->list);
    at->list = step(at->list, 1, 0x400);
    return byte;
}

static walk start(const xl_machine *machine) {
    return (walk){
        .machine = machine, .list = machine->chips.display_list, .end_line = FIRST_SCAN_LINE};
}

static bool next_line(walk *at) {
    uint8_t control = at->machine->chips.dma_control;
    bool waits_for_blank = at->mode == MODE_JUMP && (at->instruction & LOADS_ADDRESS);
    if (!(control & DMA_DISPLAY_LIST) || at->end_line >= BLANK_SCAN_LINE || waits_for_blank) {
        return false;
    }
    at->address = step(at->address, at->count, 0x1000);
    at->instruction = take(at);
    at->mode = at->instruction & 0x0F;
    if (at->mode == MODE_JUMP || (at->mode != MODE_BLANK && (at->instruction & LOADS_ADDRESS))) {
        uint8_t low = take(at);
        uint16_t operand = (uint16_t)(low | take(at) << 8);
        *(at->mode == MODE_JUMP ? &at->list : &at->address) = operand;
    }
    unsigned width = control & DMA_WIDTH;
    width += width > 0 && width < DMA_WIDTH && (at->instruction & SCROLLS_ACROSS);
    at->count = width == 0 ? 0 : BYTES[at->mode] * (width + 3) / 5;
    at->end_line += at->mode == MODE_BLANK ? (at->instruction >> 4 & 7U) + 1 : HEIGHTS[at->mode];
    return true;
}

/* The font has ATASCII's first three quarters in another order. Other modes' top bits are colours.
 */
static uint8_t character_at(const walk *at, unsigned column) {
    uint8_t code = machine_video_peek(at->machine, step(at->address, column, 0x1000));
    unsigned shape = code & (at->mode >= FIRST_WIDE_TEXT ? 0x3FU : 0x7FU);
    bool inverse = at->mode <= LAST_HIGH_RESOLUTION_TEXT &&
                   (at->machine->chips.character_control & SHOWS_INVERSE);
    return (uint8_t)((shape < 0x40   ? shape + 0x20
                      : shape < 0x60 ? shape - 0x40
                                     : shape) |
                     (inverse ? code & ATASCII_INVERSE : 0U));
}

void screen_read(const xl_machine *machine, text_screen *screen) {
    *screen = (text_screen){0};
    memset(screen->rows, ' ', sizeof screen->rows);
    for (walk at = start(machine); next_line(&at) && screen->row_count < SCREEN_ROWS;) {
        screen->has_graphics |= at.mode >= FIRST_GRAPHICS;
        if (at.count == 0 || at.mode >= FIRST_GRAPHICS) {
            continue;
        }
        size_t spread = at.mode >= FIRST_WIDE_TEXT ? 2 : 1;
        for (unsigned column = 0; column < at.count; column++) {
            screen->rows[screen->row_count][column * spread] = character_at(&at, column);
        }
        screen->width = at.count * spread > screen->width ? at.count * spread : screen->width;
        screen->row_count++;
    }
}

unsigned screen_next_interrupt(const xl_machine *machine, unsigned line) {
    for (walk at = start(machine); next_line(&at) && at.end_line <= BLANK_SCAN_LINE;) {
        if ((at.instruction & INTERRUPTS) && at.end_line - 1 > line) {
            return at.end_line - 1;
        }
    }
    return BLANK_SCAN_LINE;
}
