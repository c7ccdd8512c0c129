/* The card's three ROMs, assembled from spc.s and extended.s by the build. */
#ifndef CORE_ROMS_CARD_FIRMWARE_H
#define CORE_ROMS_CARD_FIRMWARE_H

#include "core/card/banked_memory.h"
#include "core/card/card.h"

/* A byte in each bank of the extended ROM, which stands for jumpers on the card. */
enum {
    FIRMWARE_JUMPERS = 4,
    JUMPERS_P2_PORT = 0x03, /* P2: is the printer port, R1: or R2: */
    JUMPER_SLOW_CODES = 0x04,
};

extern const uint8_t firmware_compatible[CARD_ROM_SIZE];
extern const uint8_t firmware_strict[CARD_ROM_SIZE];
extern const uint8_t firmware_extended[BANKED_ROM_SIZE];

static inline void firmware_set_jumpers(uint8_t rom[BANKED_ROM_SIZE], uint8_t jumpers) {
    for (size_t bank = 0; bank < BANKED_ROM_BANKS; bank++) {
        rom[bank * CARD_ROM_SIZE + FIRMWARE_JUMPERS] = jumpers;
    }
}

#endif
