/*
 * The serial card of Antic's 1985 series: one USART whose format is set by wires. Even addresses of
 * $D1xx are its data; odd ones read its status, and a write there resets DATA_AVAILABLE.
 *
 * It has no control lines, so DTR and RTS are on while it has power. As with the 6551, the next
 * character waits until the last has been taken.
 */
#ifndef CORE_CARD_ANTIC_CARD_H
#define CORE_CARD_ANTIC_CARD_H

#include "core/card/bus_card.h"
#include "core/card/line.h"

enum {
    ANTIC_PARITY_ERROR = 0x01,
    ANTIC_FRAMING_ERROR = 0x02,
    ANTIC_OVERRUN = 0x04,
    ANTIC_BUFFER_EMPTY = 0x40,
    ANTIC_DATA_AVAILABLE = 0x80,
};

extern const uint8_t antic_rom[CARD_ROM_SIZE];

typedef struct antic_wiring {
    const uint8_t *rom;
    uint32_t clock_hz;
    serial_line *line;
    bool paced;
    uint32_t baud;
    unsigned data_bits;
} antic_wiring;

typedef struct antic_card {
    bus_card base;
    serial_line *line;
    line_settings settings;
    uint8_t status, received, holding;
    cycle_t frame_cycles; /* paced or not */
    cycle_t receiver_free_at, transmitter_free_at;
} antic_card;

void antic_card_init(antic_card *card, const antic_wiring *wiring);

#endif
