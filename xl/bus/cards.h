/* All the daemons' cards that are plugged into the XL, through their comings and goings. */
#ifndef XL_BUS_CARDS_H
#define XL_BUS_CARDS_H

#include <poll.h>

#include "core/line/call_watch.h"
#include "core/machine/machine.h"
#include "xl/bus/client.h"

typedef struct card_options {
    endpoint buses[MACHINE_SLOTS];
    size_t bus_count;
    bool bus_is_optional; /* it is the default, not the user's */
    bool plain;           /* every register access crosses the bus, as Altirra's do */
} card_options;

typedef struct card_set {
    bus_client clients[MACHINE_SLOTS];
    double retry_at[MACHINE_SLOTS]; /* 0 while the card is there */
    size_t count;
} card_set;

/* Returns false, having said why. Close them either way. */
bool cards_plug_in(card_set *self, const card_options *options, xl_machine *machine);
void cards_close(card_set *self);

/* The first fills `count` watches; the second takes what they found. */
void cards_watch(const card_set *self, struct pollfd *watches);
void cards_listen(card_set *self, const struct pollfd *watches);

void cards_flush(card_set *self, cycle_t now); /* after each run of the machine */
void cards_reset(card_set *self, cycle_t now); /* which drops DTR */
bool cards_one_is_away(const card_set *self);
line_activity cards_r1(card_set *self, cycle_t now); /* of the first card: the board's line */

/* Tries those that are away. Returns NULL, or why one can never come back. */
const char *cards_reconnect(card_set *self, cycle_t now, bool quietly);

#endif
