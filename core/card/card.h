/*
 * The Serial/Parallel Card: two 6551s, a 6532, the printer latches and the ROM, wired as in
 * section 8 of Atari's specification.
 *
 * Use it through `base`, or with the functions below, which do the same.
 */
#ifndef CORE_CARD_CARD_H
#define CORE_CARD_CARD_H

#include "core/card/acia6551.h"
#include "core/card/bus_card.h"
#include "core/card/printer_port.h"
#include "core/card/riot6532.h"

enum {
    CARD_RAM = 0xD100,
    CARD_RIOT = 0xD180,
    CARD_ACIA1 = 0xD1A0,
    CARD_ACIA2 = 0xD1A4,
    CARD_PRINTER_DATA = 0xD1A8,
    CARD_PRINTER_CONTROL = 0xD1AC,
    CARD_REGISTERS_END = 0xD1B0,
    CARD_PORTS = 2,
};

/* The banked card's further registers. The second 6551's are 4 higher. They are always
 * decoded, since an XL that meets a new daemon may read them before it has asked for the banks. */
enum {
    CARD_CLOCK1 = 0xD1B1,
    CARD_POLL1 = 0xD1B2,
    CARD_PRINTER_NOTE = 0xD1B3,
    CARD_BANKED_REGISTERS_END = 0xD1B8,
    CARD_POLL_HOLD_CYCLES = 800, /* short of a character at 19200 baud */
};

/* The serial ports' lines in PPSTAT. */
enum {
    PPSTAT_RING1 = 0x01,
    PPSTAT_RING2 = 0x02,
    PPSTAT_RXD2 = 0x04,
};

typedef struct card_wiring {
    const uint8_t *rom; /* CARD_ROM_SIZE bytes that outlive the card */
    uint32_t clock_hz;
    serial_line *lines[CARD_PORTS];
    bool paced[CARD_PORTS];
    printer_paper *paper; /* NULL for no printer */
} card_wiring;

typedef struct spc_card {
    bus_card base;
    acia6551 acia[CARD_PORTS];
    riot6532 riot;
    printer_port printer;
    cycle_t held_until; /* the 6551s' interrupts, since a read of POLL */
} spc_card;

void card_init(spc_card *card, const card_wiring *wiring);
void card_reset(spc_card *card); /* the XL's RESET line; the RAM stays */

/* Addresses that the card does not decode read as $FF. */
uint8_t card_read(spc_card *card, uint16_t address);
uint8_t card_peek(const spc_card *card, uint16_t address); /* no side effects */
void card_write(spc_card *card, uint16_t address, uint8_t value);

bool card_read_is_stable(const spc_card *card, uint16_t address, uint8_t value);

bool card_irq(const spc_card *card);
void card_advance(spc_card *card, cycle_t now);
cycle_t card_next_event(const spc_card *card); /* later than now; CYCLE_NEVER when idle */

#endif
