/* The card's chips, run here, on lines that are the daemon's. core/bus/lines.h is the other half.
 */
#ifndef XL_FAST_CARD_H
#define XL_FAST_CARD_H

#include "core/bus/lines.h"
#include "core/machine/pbi_device.h"

struct bus_client;

typedef struct far_line {
    serial_line line;
    struct fast_card *owner;
    line_view view;
    size_t taken; /* of the view's bytes */
    cycle_t due;
    line_settings told;
} far_line;

typedef struct fast_card {
    struct bus_client *client;
    far_line lines[CARD_PORTS];
    printer_paper paper;
    spc_card card;
    cycle_t now;
    bool has_arrival; /* that the chips have yet to see */
} fast_card;

extern const pbi_device_ops FAST_CARD_OPS;

void fast_card_start(fast_card *self, struct bus_client *client);

/* For a daemon that has restarted, or gone. */
void fast_card_resume(fast_card *self, cycle_t now);

/* Sends what has gathered. Call after each run of the machine. */
void fast_card_flush(fast_card *self, cycle_t now);

#endif
