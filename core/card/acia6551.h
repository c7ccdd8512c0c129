/*
 * MOS 6551 ACIA with a 1.8432 MHz crystal. Time is in XL cycles, and moves only when the caller
 * says so: advance to the time of an access, then make it.
 *
 * Pins: four registers and IRQ on one side, a serial_line on the other.
 *
 * It differs from the chip so that no byte is lost: the next character arrives one character time
 * after the last and not before the last was read; the transmitter waits while the line is full;
 * and the receiver works without carrier. A character goes to the line as its start bit does.
 *
 * For the same end it has three strobes that the chip lacks. With them R: keeps a caller's unread
 * bytes while it is closed, and still loses what an 850 would not have heard of the modem.
 */
#ifndef CORE_CARD_ACIA6551_H
#define CORE_CARD_ACIA6551_H

#include "core/card/line.h"
#include "core/card/recent_input.h"

typedef enum acia6551_register {
    ACIA_DATA,
    ACIA_STATUS, /* a write is the programmed reset */
    ACIA_COMMAND,
    ACIA_CONTROL,
} acia6551_register;

/* Concurrent mode lasts from the receive interrupt's next being turned on until it is turned off.
 */
typedef enum acia6551_strobe {
    ACIA_NEEDS_CARRIER, /* follows ACIA_CONCURRENT, if DCD is monitored */
    ACIA_UNREAD,        /* in concurrent mode: the last character read is to come again */
    ACIA_CONCURRENT,
    ACIA_STROBES,
} acia6551_strobe;

enum {
    ACIA_STATUS_PARITY = 0x01,
    ACIA_STATUS_FRAMING = 0x02,
    ACIA_STATUS_OVERRUN = 0x04,
    ACIA_STATUS_RDRF = 0x08,
    ACIA_STATUS_TDRE = 0x10,
    ACIA_STATUS_DCD_OFF = 0x20,
    ACIA_STATUS_DSR_OFF = 0x40,
    ACIA_STATUS_IRQ = 0x80,

    ACIA_COMMAND_DTR = 0x01,
    ACIA_COMMAND_RX_IRQ_OFF = 0x02,
    ACIA_COMMAND_TX_MASK = 0x0C,
    ACIA_COMMAND_TX_OFF = 0x00,
    ACIA_COMMAND_TX_IRQ = 0x04,
    ACIA_COMMAND_TX_ON = 0x08,
    ACIA_COMMAND_TX_BREAK = 0x0C,
    ACIA_COMMAND_ECHO = 0x10,
    ACIA_COMMAND_PARITY_ON = 0x20,
    ACIA_COMMAND_PARITY_MASK = 0xE0,

    ACIA_CONTROL_BAUD_MASK = 0x0F,
    ACIA_CONTROL_WORD_MASK = 0x60,
    ACIA_CONTROL_TWO_STOP_BITS = 0x80,

    ACIA_CLOCKS = 4, /* outside ones, for 115200, 57600, 56.875 and 45.45 baud */
};

typedef struct acia6551 {
    serial_line *line;
    uint32_t clock_hz;
    bool paced;

    uint8_t status, command, control, rx_data, tx_data;
    uint8_t outside_clock;
    line_settings settings;
    cycle_t frame_cycles; /* one character at the programmed rate, paced or not */
    cycle_t news_at; /* a status read let a later change through: an event, for an XL that waits */

    cycle_t now;
    cycle_t rx_free_at;  /* the earliest time for the next character in */
    cycle_t tx_free_at;  /* when the shift register is empty */
    cycle_t tx_irq_at;   /* when an empty transmitter interrupts again */
    bool rx_in_progress; /* the line had a character when last asked */
    bool holds_lines;    /* DCD or DSR has changed, and the status has not been read since */

    bool is_lent; /* the XL moves the data and has the interrupt; see core/bus/loans.h */
    bool announced, announced_needs_carrier; /* by the strobes */
    uint64_t characters_read;
    recent_input recent;
    uint64_t heard_until; /* the place in it at which concurrent mode last ended */
} acia6551;

void acia6551_init(acia6551 *acia, serial_line *line, uint32_t clock_hz, bool paced);
void acia6551_reset(acia6551 *acia);
uint8_t acia6551_read(acia6551 *acia, acia6551_register reg);
uint8_t acia6551_peek(const acia6551 *acia, acia6551_register reg); /* no side effects */
void acia6551_write(acia6551 *acia, acia6551_register reg, uint8_t value);
void acia6551_announce_reset(acia6551 *acia); /* only tells the line that the XL has restarted */
void acia6551_set_paced(acia6551 *acia, bool paced); /* and tells the line */
void acia6551_set_clock(acia6551 *acia, unsigned clock);
bool acia6551_irq(const acia6551 *acia);

void acia6551_pulse(acia6551 *acia, acia6551_strobe strobe);
void acia6551_unread(acia6551 *acia, size_t count); /* the last characters read come again */

/* Advance to each next event in turn for exact timing; a later time makes the event late. */
void acia6551_advance(acia6551 *acia, cycle_t now);
cycle_t acia6551_next_event(const acia6551 *acia); /* CYCLE_NEVER when idle */

#endif
