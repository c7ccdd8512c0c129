#include "core/machine/display_list.h"

enum {
    SCROLLS_ACROSS = 0x10,
    SCROLLS_DOWN = 0x20,
    LOADS_ADDRESS = 0x40,
    INTERRUPTS = 0x80,
};

/* Each mode's scan lines, and its bytes at the normal width. */
static const uint8_t HEIGHTS[ANTIC_MODES] = {0, 1, 8, 10, 8, 16, 8, 16, 8, 4, 4, 2, 1, 2, 1, 1};
static const uint8_t BYTES[ANTIC_MODES] = {0,  0,  40, 40, 40, 40, 20, 20,
                                           10, 10, 20, 20, 20, 40, 40, 40};

/* ANTIC's counters wrap: the list's within 1K, and the screen's within 4K. */
static uint16_t step(uint16_t address, unsigned distance, unsigned block) {
    return (uint16_t)((address & ~(block - 1)) | ((address + distance) & (block - 1)));
}

static uint8_t take(mode_line *at) {
    uint8_t byte = machine_video_peek(at->machine, at->list);
    at->list = step(at->list, 1, 0x400);
    return byte;
}

mode_line display_list_start(const xl_machine *machine) {
    return (mode_line){
        .machine = machine, .list = machine->chips.display_list, .end_line = FIRST_SCAN_LINE};
}

/* A run of lines that scroll down starts at the row in VSCROL, and the line after ends there. */
static void place_rows(mode_line *at) {
    bool scrolled = at->scrolls_down;
    unsigned scroll = at->machine->chips.vertical_scroll;
    unsigned last = at->mode == MODE_BLANK ? at->instruction >> 4 & 7U : HEIGHTS[at->mode] - 1U;
    at->scrolls_down = at->mode > MODE_JUMP && (at->instruction & SCROLLS_DOWN);
    at->first_row = at->scrolls_down && !scrolled ? scroll : 0;
    last = scrolled && !at->scrolls_down ? scroll : last;
    at->first_line = at->end_line;
    at->end_line += ((last - at->first_row) & 0x0F) + 1;
}

bool display_list_next(mode_line *at) {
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
    at->scrolls_across = at->instruction & SCROLLS_ACROSS;
    at->width = control & DMA_WIDTH;
    at->width += at->width > 0 && at->width < DMA_WIDTH && at->scrolls_across;
    at->count = at->width == 0 ? 0 : BYTES[at->mode] * (at->width + 3) / 5;
    place_rows(at);
    return true;
}

uint8_t display_list_byte(const mode_line *at, unsigned column) {
    return machine_video_peek(at->machine, step(at->address, column, 0x1000));
}

unsigned display_list_next_interrupt(const xl_machine *machine, unsigned line) {
    for (mode_line at = display_list_start(machine);
         display_list_next(&at) && at.end_line <= BLANK_SCAN_LINE;) {
        if ((at.instruction & INTERRUPTS) && at.end_line - 1 > line) {
            return at.end_line - 1;
        }
    }
    return BLANK_SCAN_LINE;
}
