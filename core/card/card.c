#include "core/card/card.h"

#include <string.h>

enum {
    RIOT_ADDRESS_LINES = 0x1F,
    ACIA_ADDRESS_LINES = 0x03,
    SECOND_ACIA = CARD_ACIA2 - CARD_ACIA1,
};

static bool within(uint16_t address, unsigned first, unsigned end) {
    return address >= first && address < end;
}

static bool is_riot(uint16_t address) {
    return within(address, CARD_RIOT, CARD_ACIA1);
}

static bool is_acia(uint16_t address) {
    return within(address, CARD_ACIA1, CARD_PRINTER_DATA);
}

/* The printer's registers are written only. Reading there pulses the 6551s' strobes. */
static bool is_strobe(uint16_t address) {
    return within(address, CARD_PRINTER_DATA, CARD_REGISTERS_END) &&
           (address & ACIA_ADDRESS_LINES) < ACIA_STROBES;
}

static bool is_either_ports(uint16_t address, unsigned first_ports) {
    return (address & ~(unsigned)SECOND_ACIA) == first_ports;
}

static bool acias_interrupt(const spc_card *card) {
    return acia6551_irq(&card->acia[0]) || acia6551_irq(&card->acia[1]);
}

static size_t acia_index(uint16_t address) {
    return (address & SECOND_ACIA) != 0;
}

static acia6551_register acia_register(uint16_t address) {
    return (acia6551_register)(address & ACIA_ADDRESS_LINES);
}

static uint8_t ring_lines(const spc_card *card) {
    uint8_t rings = 0;
    for (size_t i = 0; i < CARD_PORTS; i++) {
        const serial_line *line = card->acia[i].line;
        if (line->ops->signals(line) & LINE_RING) {
            rings |= (uint8_t)(PPSTAT_RING1 << i);
        }
    }
    return rings;
}

/* Carries the chips' outputs to the 6532's ports, and notes when a chip next has work. */
static void settle(spc_card *card) {
    /* Characters arrive whole, so RXD2 rests at mark. */
    uint8_t port_a = printer_port_status(&card->printer) | PPSTAT_RXD2 | ring_lines(card);
    riot6532_set_inputs(&card->riot, port_a, printer_port_data_lines(&card->printer));

    cycle_t next =
        cycle_min(riot6532_next_event(&card->riot), printer_port_next_event(&card->printer));
    for (size_t i = 0; i < CARD_PORTS; i++) {
        next = cycle_min(next, acia6551_next_event(&card->acia[i]));
    }
    if (card->held_until > card->base.now && acias_interrupt(card)) {
        next = cycle_min(next, card->held_until);
    }
    card->base.next_event = cycle_max(next, card->base.now + 1);
}

static void step_to(spc_card *card, cycle_t now) {
    card->base.now = now;
    for (size_t i = 0; i < CARD_PORTS; i++) {
        acia6551_advance(&card->acia[i], now);
    }
    riot6532_advance(&card->riot, now);
    printer_port_advance(&card->printer, now);
    settle(card);
}

void card_reset(spc_card *card) {
    for (size_t i = 0; i < CARD_PORTS; i++) {
        acia6551_reset(&card->acia[i]);
    }
    printer_port_reset(&card->printer);
    riot6532_reset(&card->riot);
    settle(card);
}

uint8_t card_peek(const spc_card *card, uint16_t address) {
    if (within(address, CARD_RAM, CARD_RIOT)) {
        return card->riot.ram[address - CARD_RAM];
    }
    if (is_riot(address)) {
        return riot6532_peek(&card->riot, address & RIOT_ADDRESS_LINES);
    }
    if (is_acia(address)) {
        return acia6551_peek(&card->acia[acia_index(address)], acia_register(address));
    }
    if (is_either_ports(address, CARD_POLL1)) {
        return acia6551_peek(&card->acia[acia_index(address)], ACIA_STATUS);
    }
    if (address == CARD_PRINTER_NOTE) {
        return card->printer.traits;
    }
    if (within(address, CARD_ROM, CARD_ROM + CARD_ROM_SIZE)) {
        return card->base.rom[address - CARD_ROM];
    }
    return is_strobe(address) ? 0 : OPEN_BUS;
}

uint8_t card_read(spc_card *card, uint16_t address) {
    uint8_t value;
    if (is_riot(address)) {
        value = riot6532_read(&card->riot, address & RIOT_ADDRESS_LINES);
    } else if (is_acia(address)) {
        value = acia6551_read(&card->acia[acia_index(address)], acia_register(address));
    } else if (is_either_ports(address, CARD_POLL1)) {
        value = acia6551_read(&card->acia[acia_index(address)], ACIA_STATUS);
        card->held_until = card->base.now + CARD_POLL_HOLD_CYCLES;
    } else if (is_strobe(address)) {
        acia6551_pulse(&card->acia[acia_index(address)],
                       (acia6551_strobe)(address & ACIA_ADDRESS_LINES));
        value = card_peek(card, address);
    } else {
        return card_peek(card, address);
    }
    settle(card);
    return value;
}

void card_write(spc_card *card, uint16_t address, uint8_t value) {
    if (within(address, CARD_RAM, CARD_RIOT)) {
        card->riot.ram[address - CARD_RAM] = value;
    } else if (is_riot(address)) {
        riot6532_write(&card->riot, address & RIOT_ADDRESS_LINES, value);
    } else if (is_acia(address)) {
        acia6551_write(&card->acia[acia_index(address)], acia_register(address), value);
    } else if (within(address, CARD_PRINTER_DATA, CARD_PRINTER_CONTROL)) {
        printer_port_write_data(&card->printer, value);
    } else if (within(address, CARD_PRINTER_CONTROL, CARD_REGISTERS_END)) {
        printer_port_write_control(&card->printer, value);
    } else if (address == CARD_PRINTER_NOTE) {
        card->printer.traits = printer_paper_note(card->printer.paper, value);
    } else if (is_either_ports(address, CARD_CLOCK1)) {
        acia6551_set_clock(&card->acia[acia_index(address)], value);
    }
    settle(card);
}

bool card_read_is_stable(const spc_card *card, uint16_t address, uint8_t value) {
    if (is_riot(address) && !riot6532_is_port(address & RIOT_ADDRESS_LINES)) {
        return false;
    }
    if (is_strobe(address) || (is_acia(address) && acia_register(address) == ACIA_DATA)) {
        return false;
    }
    return card_peek(card, address) == value;
}

bool card_irq(const spc_card *card) {
    int rings = card->riot.a.input & card->printer.control & (PPSTAT_RING1 | PPSTAT_RING2);
    return rings != 0 || (acias_interrupt(card) && card->base.now >= card->held_until) ||
           riot6532_irq(&card->riot) || printer_port_irq(&card->printer);
}

/*
 * `next_event` dates from before anything that came from outside, so what came is seen at `now`
 * and is not dated back to the last access.
 */
void card_advance(spc_card *card, cycle_t now) {
    while (card->base.next_event < now) {
        step_to(card, card->base.next_event);
    }
    step_to(card, cycle_max(now, card->base.now));
}

cycle_t card_next_event(const spc_card *card) {
    return card->base.next_event;
}

static spc_card *card_of(const bus_card *base) {
    return OWNER_OF(base, spc_card, base);
}

static void base_reset(bus_card *base, card_reset_kind kind) {
    card_reset(card_of(base));
    if (kind == CARD_POWER_ON) {
        memset(card_of(base)->riot.ram, 0, RIOT_RAM_SIZE);
    }
}

static uint8_t base_read(bus_card *base, uint16_t address) {
    return card_read(card_of(base), address);
}

static uint8_t base_peek(const bus_card *base, uint16_t address) {
    return card_peek(card_of(base), address);
}

static void base_write(bus_card *base, uint16_t address, uint8_t value) {
    card_write(card_of(base), address, value);
}

static bool base_is_stable(const bus_card *base, uint16_t address, uint8_t value) {
    return card_read_is_stable(card_of(base), address, value);
}

static bool base_irq(const bus_card *base) {
    return card_irq(card_of(base));
}

static void base_advance(bus_card *base, cycle_t now) {
    card_advance(card_of(base), now);
}

void card_init(spc_card *card, const card_wiring *wiring) {
    static const bus_card_ops OPS = {base_reset,     base_read, base_peek,   base_write,
                                     base_is_stable, base_irq,  base_advance};
    *card = (spc_card){.base = {.ops = &OPS, .rom = wiring->rom, .has_ram = true}};
    for (size_t i = 0; i < CARD_PORTS; i++) {
        acia6551_init(&card->acia[i], wiring->lines[i], wiring->clock_hz, wiring->paced[i]);
    }
    printer_port_init(&card->printer, wiring->paper);
    card_reset(card);
}
