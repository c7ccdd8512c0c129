/* The card's chips, run here, on lines that are the daemon's. core/bus/lines.h is the other half.
 */
#ifndef XL_BUS_FAST_CARD_H
#define XL_BUS_FAST_CARD_H

#include "xl/bus/link.h"

typedef struct far_line {
    serial_line line;
    struct fast_card *owner;
    heard_line *heard;
    cycle_t due;
    line_settings told;
} far_line;

typedef struct fast_card {
    bus_link *link;
    far_line lines[CARD_PORTS];
    printer_paper paper;
    spc_card card;
    cycle_t now;
} fast_card;

void fast_card_start(fast_card *self, bus_link *link);

/* For a daemon that has restarted, or gone. */
void fast_card_resume(fast_card *self, cycle_t now);

/* Sends what has gathered. Call after each run of the machine. */
void fast_card_flush(fast_card *self, cycle_t now);

#endif
