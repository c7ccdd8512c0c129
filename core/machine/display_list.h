/* Follows ANTIC's display list, a mode line at a time. */
#ifndef CORE_MACHINE_DISPLAY_LIST_H
#define CORE_MACHINE_DISPLAY_LIST_H

#include "core/machine/machine.h"

typedef struct mode_line {
    const xl_machine *machine;
    uint16_t list;
    unsigned first_line, end_line; /* `end_line` is the first scan line after it */
    unsigned first_row;            /* of its characters, which scrolling down changes */
    uint8_t instruction, mode;
    bool scrolls_across, scrolls_down;
    uint16_t address;
    unsigned width; /* that is fetched, as in DMACTL */
    unsigned count; /* of its bytes */
} mode_line;

mode_line display_list_start(const xl_machine *machine);
bool display_list_next(mode_line *at); /* false once the frame has no more */
uint8_t display_list_byte(const mode_line *at, unsigned column);

/* The first scan line after `line` with a display list interrupt, or BLANK_SCAN_LINE. */
unsigned display_list_next_interrupt(const xl_machine *machine, unsigned line);

#endif
