/* The card's two ROMs, assembled from spc.s by the build. */
#ifndef CORE_ROMS_CARD_FIRMWARE_H
#define CORE_ROMS_CARD_FIRMWARE_H

#include "core/card/card.h"

extern const uint8_t firmware_compatible[CARD_ROM_SIZE];
extern const uint8_t firmware_strict[CARD_ROM_SIZE];

#endif
