/* A card whose chips are in the daemon, so that each access to a register crosses the wire. */
#ifndef XL_BUS_PLAIN_CARD_H
#define XL_BUS_PLAIN_CARD_H

#include "xl/bus/link.h"

typedef struct plain_card {
    bus_link *link;
    uint8_t ram[RIOT_RAM_SIZE];
    bool has_ram;
    uint8_t stable_value; /* at the link's `stable_address` */
    int written[CARD_BANKED_REGISTERS_END -
                CARD_RIOT]; /* what each register was last given, or -1 */
    bool strobed[CARD_PORTS][4];
} plain_card;

void plain_card_start(plain_card *self, bus_link *link, bool has_ram);

/* For a daemon that has restarted. */
void plain_card_resume(plain_card *self, cycle_t now);

/* LINE_RING and LINE_DCD. Antic's card has neither. */
unsigned plain_card_r1_signals(plain_card *self, cycle_t now);

#endif
