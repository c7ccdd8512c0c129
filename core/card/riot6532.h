/*
 * MOS 6532 RIOT: 128 bytes of RAM, two ports, an interval timer and an edge detector on PA7.
 *
 * Pins: A0-A4 choose a register, riot6532_set_inputs drives the ports, and IRQ. The RAM is the
 * member `ram`. Time is in XL cycles: advance to the time of an access, then make it.
 */
#ifndef CORE_CARD_RIOT6532_H
#define CORE_CARD_RIOT6532_H

#include "core/base/base.h"

enum {
    RIOT_RAM_SIZE = 128,
    RIOT_FLAG_TIMER = 0x80,
    RIOT_FLAG_PA7 = 0x40,
};

typedef struct riot6532_port {
    uint8_t output, direction, input;
} riot6532_port;

typedef struct riot6532 {
    uint8_t ram[RIOT_RAM_SIZE];
    riot6532_port a, b;
    uint8_t flags;
    uint8_t irq_enables; /* in the flags' places */
    bool edge_positive;
    bool pa7;
    uint8_t prescale_shift;
    cycle_t underflow_at; /* when the count passes from 0 to $FF */
    cycle_t now;
} riot6532;

void riot6532_reset(riot6532 *riot); /* keeps the RAM and the inputs */
uint8_t riot6532_read(riot6532 *riot, uint8_t address);
uint8_t riot6532_peek(const riot6532 *riot, uint8_t address); /* no side effects */
void riot6532_write(riot6532 *riot, uint8_t address, uint8_t value);
void riot6532_set_inputs(riot6532 *riot, uint8_t port_a, uint8_t port_b);
bool riot6532_irq(const riot6532 *riot);
void riot6532_advance(riot6532 *riot, cycle_t now);
cycle_t riot6532_next_event(const riot6532 *riot); /* the next interrupt, or CYCLE_NEVER */

/* Whether the address is one of the ports' four registers, which time does not change. */
bool riot6532_is_port(uint8_t address);

#endif
