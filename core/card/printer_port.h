/*
 * The card's two printer latches, and the Centronics handshake of the printer on them.
 *
 * /STROBE falling gives the printer the data and raises BUSY. Once the paper has the byte, BUSY
 * falls and /ACK pulses. A byte that the paper refuses is kept and offered again at each advance,
 * so none is acknowledged and then lost. A strobe while BUSY is ignored, as printers do.
 */
#ifndef CORE_CARD_PRINTER_PORT_H
#define CORE_CARD_PRINTER_PORT_H

#include "core/base/base.h"

/* The control latch, PPCTRL. Its two lowest bits belong to the serial ports. */
enum {
    PPCTRL_RING1_IRQ = 0x01,
    PPCTRL_RING2_IRQ = 0x02,
    PPCTRL_ACK_IRQ = 0x04,
    PPCTRL_DATA_OFF = 0x08,
    PPCTRL_NOT_INIT = 0x40,
    PPCTRL_NOT_STROBE = 0x80,
    PPCTRL_IDLE = 0xF0,
};

/* The printer's lines, in their places in PPSTAT. */
enum {
    PPSTAT_PAPER_END = 0x08,
    PPSTAT_NOT_ACK = 0x10,
    PPSTAT_BUSY = 0x20,
    PPSTAT_NOT_ERROR = 0x40,
    PPSTAT_SELECT = 0x80,
};

enum {
    PRINTER_BUSY_CYCLES = 16, /* from the paper taking a byte to its /ACK */
    PRINTER_ACK_CYCLES = 32,  /* long enough for the tightest 6502 polling loop */
};

/* What Atari's own printers learn from the serial bus, and a Centronics cable cannot say. */
enum {
    NOTE_FRAME_BYTES = 0x3F, /* a frame follows, with so many bytes before any EOL */
    NOTE_SIDEWAYS = 0x40,    /* and its AUX1 is S */
    NOTE_STATUS = 0x80,
    NOTE_NOTHING = 0xFF,

    /* The answer, which is 0 from a printer that takes no notes. */
    TRAIT_UNIT = 0x0F,
    TRAIT_SIDEWAYS = 0x10,
    TRAIT_TAKES_NOTES = 0x80,
};

/* Where printed bytes go. */
typedef struct printer_paper {
    bool (*print)(struct printer_paper *paper, uint8_t byte);   /* false: not now */
    void (*eject)(struct printer_paper *paper);                 /* /INIT fell */
    uint8_t (*note)(struct printer_paper *paper, uint8_t note); /* may be NULL */
} printer_paper;

typedef enum printer_phase {
    PRINTER_READY,
    PRINTER_REFUSED, /* shows as out of paper */
    PRINTER_PRINTING,
    PRINTER_ACKNOWLEDGING,
} printer_phase;

typedef struct printer_port {
    printer_paper *paper; /* NULL: no printer is attached */
    uint8_t data, control;
    uint8_t strobed, traits;
    printer_phase phase;
    cycle_t phase_ends_at;
    cycle_t now;
} printer_port;

static inline uint8_t printer_paper_note(printer_paper *paper, uint8_t note) {
    return paper != NULL && paper->note != NULL ? paper->note(paper, note) : 0;
}

void printer_port_init(printer_port *port, printer_paper *paper);
void printer_port_reset(printer_port *port);
void printer_port_write_data(printer_port *port, uint8_t value);
void printer_port_write_control(printer_port *port, uint8_t value);
uint8_t printer_port_status(const printer_port *port);
uint8_t printer_port_data_lines(const printer_port *port);
bool printer_port_irq(const printer_port *port);
void printer_port_advance(printer_port *port, cycle_t now);
cycle_t printer_port_next_event(const printer_port *port);

#endif
