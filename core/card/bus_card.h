/*
 * A card of any model, as the bus protocol and a machine's slot see it.
 *
 * It has no clock. Advance it to the XL's cycle count, make the access, then look at `irq` and
 * `next_event` to see when it next needs attention. Selection through $D1FF is the XL's side.
 */
#ifndef CORE_CARD_BUS_CARD_H
#define CORE_CARD_BUS_CARD_H

#include "core/base/base.h"

enum {
    CARD_ROM = 0xD800,
    CARD_ROM_SIZE = 2048,
};

typedef enum card_reset_kind {
    CARD_WARM_RESET,
    CARD_POWER_ON,
    CARD_POWER_OFF,
} card_reset_kind;

typedef struct bus_card bus_card;

typedef struct bus_card_ops {
    void (*reset)(bus_card *card, card_reset_kind kind);
    uint8_t (*read)(bus_card *card, uint16_t address);
    uint8_t (*peek)(const bus_card *card, uint16_t address); /* no side effects */
    void (*write)(bus_card *card, uint16_t address, uint8_t value);

    /* Whether a read of the address that gave `value` would give it again, until the next event. */
    bool (*is_stable)(const bus_card *card, uint16_t address, uint8_t value);
    bool (*irq)(const bus_card *card);
    void (*advance)(bus_card *card, cycle_t now);
} bus_card_ops;

struct bus_card {
    const bus_card_ops *ops;
    const uint8_t *rom; /* CARD_ROM_SIZE bytes that outlive the card */
    bool has_ram;       /* at $D100; if not, all of that page is registers */
    cycle_t now;
    cycle_t next_event; /* later than now; CYCLE_NEVER when idle */
};

#endif
