/*
 * The memory of the banked card: four banks of ROM at $D800, eight pages of RAM that take turns at
 * $DF00, and 63 bytes more at $D1C0. The XL holds it, as it does any card's ROM and RAM.
 */
#ifndef CORE_CARD_BANKED_MEMORY_H
#define CORE_CARD_BANKED_MEMORY_H

#include "core/card/bus_card.h"

enum {
    BANKED_ROM_BANKS = 4,
    BANKED_ROM_SIZE = BANKED_ROM_BANKS * CARD_ROM_SIZE,
    BANKED_PAGES = 8,
    BANKED_PAGE_SIZE = 256,

    BANKED_BANK_REGISTER = 0xD1B0,
    BANKED_PAGE_STROBES = 0xD1B8, /* a write to this + n shows page n */
    BANKED_RAM = 0xD1C0,
    BANKED_RAM_END = 0xD1FF,
    BANKED_WINDOW = 0xDF00,

    /* Each slot has 64 of these bytes, which show whether or not its card is selected. */
    SLOT_RAM = 0xD600,
    SLOT_RAM_SIZE = 512,
};

typedef struct banked_memory {
    uint8_t rom[BANKED_ROM_SIZE];
    uint8_t bank, page;
    uint8_t pages[BANKED_PAGES][BANKED_PAGE_SIZE];
    uint8_t ram[BANKED_RAM_END - BANKED_RAM];
} banked_memory;

static inline bool banked_memory_has(uint16_t address) {
    return address == BANKED_BANK_REGISTER ||
           (address >= BANKED_PAGE_STROBES && address < BANKED_RAM_END);
}

static inline uint8_t banked_memory_read(const banked_memory *self, uint16_t address) {
    if (address >= BANKED_RAM) {
        return self->ram[address - BANKED_RAM];
    }
    return address == BANKED_BANK_REGISTER ? self->bank : OPEN_BUS;
}

static inline void banked_memory_write(banked_memory *self, uint16_t address, uint8_t value) {
    if (address >= BANKED_RAM) {
        self->ram[address - BANKED_RAM] = value;
    } else if (address == BANKED_BANK_REGISTER) {
        self->bank = value % BANKED_ROM_BANKS;
    } else {
        self->page = (uint8_t)(address - BANKED_PAGE_STROBES);
    }
}

#endif
