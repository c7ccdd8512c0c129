#include "core/card/antic_card.h"

enum {
    REGISTER_PAGE = 0xD1,
    LINE_ERRORS_SHIFT = 8, /* which are in the status bits' order */
};

static antic_card *card_of(const bus_card *base) {
    return OWNER_OF(base, antic_card, base);
}

static void step_to(antic_card *card, cycle_t now) {
    serial_line *line = card->line;
    uint8_t mask = (uint8_t)((1U << card->settings.data_bits) - 1);
    card->base.now = now;
    line->ops->advance(line, now);
    if (!(card->status & ANTIC_BUFFER_EMPTY) && now >= card->transmitter_free_at &&
        line->ops->can_send(line)) {
        line->ops->send(line, card->holding & mask);
        card->status |= ANTIC_BUFFER_EMPTY;
        card->transmitter_free_at = now + card->settings.character_cycles;
    }
    bool arriving = card->settings.dtr && !(card->status & ANTIC_DATA_AVAILABLE) &&
                    line->ops->can_receive(line);
    if (arriving && now >= card->receiver_free_at) {
        unsigned character = line->ops->receive(line);
        card->received = (uint8_t)character & mask;
        card->status = (uint8_t)((card->status & ANTIC_BUFFER_EMPTY) | ANTIC_DATA_AVAILABLE |
                                 character >> LINE_ERRORS_SHIFT);
        card->receiver_free_at = now + card->settings.character_cycles;
        arriving = false;
    }
    bool leaving = !(card->status & ANTIC_BUFFER_EMPTY) && card->transmitter_free_at > now;
    cycle_t next = cycle_min(arriving ? card->receiver_free_at : CYCLE_NEVER,
                             leaving ? card->transmitter_free_at : CYCLE_NEVER);
    card->base.next_event = cycle_max(cycle_min(next, line->ops->next_event(line)), now + 1);
}

static void advance(bus_card *base, cycle_t now) {
    while (base->next_event < now) {
        step_to(card_of(base), base->next_event);
    }
    step_to(card_of(base), cycle_max(now, base->now));
}

static void reset(bus_card *base, card_reset_kind kind) {
    antic_card *card = card_of(base);
    card->transmitter_free_at = base->now; /* the XL was told that its last byte was taken */
    step_to(card, base->now);
    card->status = ANTIC_BUFFER_EMPTY;
    card->settings.dtr = card->settings.rts = kind != CARD_POWER_OFF;
    card->line->ops->configure(card->line, &card->settings);
    step_to(card, base->now);
}

static uint8_t peek(const bus_card *base, uint16_t address) {
    if (address >> 8 == REGISTER_PAGE) {
        return address % 2 == 0 ? card_of(base)->received : card_of(base)->status;
    }
    return address >= CARD_ROM && address < CARD_ROM + CARD_ROM_SIZE ? base->rom[address - CARD_ROM]
                                                                     : OPEN_BUS;
}

static uint8_t read(bus_card *base, uint16_t address) {
    return peek(base, address);
}

static void write(bus_card *base, uint16_t address, uint8_t value) {
    antic_card *card = card_of(base);
    if (address >> 8 == REGISTER_PAGE) {
        card->holding = address % 2 == 0 ? value : card->holding;
        card->status &= (uint8_t) ~(address % 2 == 0 ? ANTIC_BUFFER_EMPTY : ANTIC_DATA_AVAILABLE);
        step_to(card, base->now);
    }
}

static bool is_stable(const bus_card *base, uint16_t address, uint8_t value) {
    return peek(base, address) == value;
}

static bool irq(const bus_card *base) {
    (void)base;
    return false;
}

void antic_card_init(antic_card *card, const antic_wiring *wiring) {
    static const bus_card_ops OPS = {reset, read, peek, write, is_stable, irq, advance};
    cycle_t frame =
        ((wiring->data_bits + 2ULL) * wiring->clock_hz + wiring->baud / 2) / wiring->baud;
    *card = (antic_card){.base = {.ops = &OPS, .rom = wiring->rom},
                         .line = wiring->line,
                         .status = ANTIC_BUFFER_EMPTY};
    card->settings = (line_settings){.baud = wiring->baud,
                                     .data_bits = (uint8_t)wiring->data_bits,
                                     .stop_half_bits = 2,
                                     .character_cycles = wiring->paced ? frame : 0};
    card->frame_cycles = frame;
    reset(&card->base, CARD_POWER_OFF);
}
