#include "core/card/acia6551.h"

enum {
    TOP_BAUD = 1843200 / 16,
    ERROR_BITS = ACIA_STATUS_PARITY | ACIA_STATUS_FRAMING | ACIA_STATUS_OVERRUN,
    LINE_BITS = ACIA_STATUS_DCD_OFF | ACIA_STATUS_DSR_OFF,
};

typedef struct rate {
    uint16_t divisor;
    uint32_t baud;
} rate;

/* Code 0 is the outside clock, which on Atari's card is the crystal undivided. */
static const rate OUTSIDE_CLOCKS[ACIA_CLOCKS] = {{1, 115200}, {2, 57600}, {2025, 57}, {2535, 45}};
static const rate RATES[16] = {
    {0, 0},     {2304, 50}, {1536, 75}, {1048, 110}, {856, 134}, {768, 150}, {384, 300}, {192, 600},
    {96, 1200}, {64, 1800}, {48, 2400}, {32, 3600},  {24, 4800}, {16, 7200}, {12, 9600}, {6, 19200},
};

static uint8_t transmitter_mode(const acia6551 *acia) {
    return acia->command & ACIA_COMMAND_TX_MASK;
}

static bool enabled(const acia6551 *acia) {
    return acia->command & ACIA_COMMAND_DTR;
}

static bool echoing(const acia6551 *acia) {
    return (acia->command & ACIA_COMMAND_ECHO) && transmitter_mode(acia) == ACIA_COMMAND_TX_OFF;
}

static bool byte_waits_to_go(const acia6551 *acia) {
    uint8_t mode = transmitter_mode(acia);
    return !(acia->status & ACIA_STATUS_TDRE) &&
           (mode == ACIA_COMMAND_TX_ON || mode == ACIA_COMMAND_TX_IRQ);
}

static bool transmitter_wants_irq(const acia6551 *acia) {
    return enabled(acia) && transmitter_mode(acia) == ACIA_COMMAND_TX_IRQ &&
           (acia->status & ACIA_STATUS_TDRE);
}

static uint8_t data_mask(const acia6551 *acia) {
    return (uint8_t)((1U << acia->settings.data_bits) - 1);
}

static void receiver_interrupt(acia6551 *acia) {
    if (enabled(acia) && !(acia->command & ACIA_COMMAND_RX_IRQ_OFF)) {
        acia->status |= ACIA_STATUS_IRQ;
    }
}

static uint8_t stop_half_bits(const acia6551 *acia, const line_settings *settings) {
    bool parity = settings->parity != LINE_PARITY_NONE;
    if (!(acia->control & ACIA_CONTROL_TWO_STOP_BITS) || (settings->data_bits == 8 && parity)) {
        return 2;
    }
    return settings->data_bits == 5 && !parity ? 3 : 4;
}

static void apply_settings(acia6551 *acia) {
    line_settings *settings = &acia->settings;
    unsigned code = acia->control & ACIA_CONTROL_BAUD_MASK;
    rate chosen = code == 0 ? OUTSIDE_CLOCKS[acia->outside_clock] : RATES[code];
    bool parity = acia->command & ACIA_COMMAND_PARITY_ON;

    settings->baud = chosen.baud;
    settings->data_bits = (uint8_t)(8 - ((acia->control & ACIA_CONTROL_WORD_MASK) >> 5));
    settings->parity =
        parity ? (line_parity)(LINE_PARITY_ODD + (acia->command >> 6)) : LINE_PARITY_NONE;
    settings->stop_half_bits = stop_half_bits(acia, settings);
    settings->dtr = enabled(acia);
    settings->rts = transmitter_mode(acia) != ACIA_COMMAND_TX_OFF || echoing(acia);
    settings->sending_break = transmitter_mode(acia) == ACIA_COMMAND_TX_BREAK;
    settings->is_concurrent = acia->announced && !(acia->command & ACIA_COMMAND_RX_IRQ_OFF);
    settings->needs_carrier = settings->is_concurrent && acia->announced_needs_carrier;

    uint64_t half_bits = 2U * (1U + settings->data_bits + parity) + settings->stop_half_bits;
    acia->frame_cycles =
        (half_bits * chosen.divisor * acia->clock_hz + TOP_BAUD) / (2ULL * TOP_BAUD);
    settings->character_cycles = acia->paced ? acia->frame_cycles : 0;
    acia->line->ops->configure(acia->line, settings);
}

static void transmit(acia6551 *acia) {
    serial_line *line = acia->line;
    if (byte_waits_to_go(acia) && acia->now >= acia->tx_free_at && line->ops->can_send(line)) {
        line->ops->send(line, acia->tx_data & data_mask(acia));
        acia->status |= ACIA_STATUS_TDRE;
        acia->tx_free_at = acia->now + acia->settings.character_cycles;
        acia->tx_irq_at = acia->now;
    }
    /* As on the chip, an empty transmitter interrupts again every character time. */
    if (transmitter_wants_irq(acia) && acia->now >= acia->tx_irq_at) {
        acia->status |= ACIA_STATUS_IRQ;
        acia->tx_irq_at = acia->now + acia->frame_cycles;
    }
}

static uint8_t error_bits(unsigned character) {
    return (uint8_t)((character & LINE_PARITY_ERROR ? ACIA_STATUS_PARITY : 0) |
                     (character & LINE_FRAMING_ERROR ? ACIA_STATUS_FRAMING : 0) |
                     (character & LINE_OVERRUN ? ACIA_STATUS_OVERRUN : 0));
}

static void fill_receiver(acia6551 *acia, unsigned character) {
    acia->rx_data = (uint8_t)character & data_mask(acia);
    acia->status =
        (uint8_t)((acia->status & ~ERROR_BITS) | error_bits(character) | ACIA_STATUS_RDRF);
    acia->rx_in_progress = false;
    receiver_interrupt(acia);
}

/* A character that was put back has already taken its time on the line. */
static void receive(acia6551 *acia) {
    serial_line *line = acia->line;
    bool has_room = enabled(acia) && !(acia->status & ACIA_STATUS_RDRF);
    if (has_room && recent_input_waits(&acia->recent)) {
        fill_receiver(acia, recent_input_take(&acia->recent));
        return;
    }
    acia->rx_in_progress =
        has_room && line->ops->can_receive(line) && (!echoing(acia) || line->ops->can_send(line));
    if (!acia->rx_in_progress || acia->now < acia->rx_free_at) {
        return;
    }
    unsigned character = line->ops->receive(line);
    recent_input_add(&acia->recent, character);
    fill_receiver(acia, character);
    acia->rx_free_at = acia->now + acia->settings.character_cycles;
    if (echoing(acia)) {
        line->ops->send(line, acia->rx_data);
    }
}

/* As on the chip, a change stays in the status register until that is read. */
static void sample_lines(acia6551 *acia) {
    unsigned signals = acia->line->ops->signals(acia->line);
    int bits = (signals & LINE_DCD ? 0 : ACIA_STATUS_DCD_OFF) |
               (signals & LINE_DSR ? 0 : ACIA_STATUS_DSR_OFF);
    recent_input_note_carrier(&acia->recent, signals & LINE_DCD);
    if (bits != (acia->status & LINE_BITS) && !acia->holds_lines) {
        acia->status = (uint8_t)((acia->status & ~LINE_BITS) | bits);
        acia->holds_lines = true;
        receiver_interrupt(acia);
    }
}

void acia6551_advance(acia6551 *acia, cycle_t now) {
    acia->now = now;
    acia->line->ops->advance(acia->line, now);
    if (!acia->is_lent) {
        transmit(acia);
        receive(acia);
    }
    sample_lines(acia);
}

cycle_t acia6551_next_event(const acia6551 *acia) {
    cycle_t next = acia->line->ops->next_event(acia->line);
    if (acia->is_lent) {
        return next;
    }
    if (acia->news_at > acia->now) {
        next = cycle_min(next, acia->news_at);
    }
    if (acia->rx_in_progress) {
        next = cycle_min(next, acia->rx_free_at);
    }
    if (byte_waits_to_go(acia) && acia->tx_free_at > acia->now) {
        next = cycle_min(next, acia->tx_free_at);
    }
    if (transmitter_wants_irq(acia) && !acia6551_irq(acia)) {
        next = cycle_min(next, acia->tx_irq_at);
    }
    return next;
}

void acia6551_init(acia6551 *acia, serial_line *line, uint32_t clock_hz, bool paced) {
    *acia = (acia6551){.line = line, .clock_hz = clock_hz, .paced = paced};
    acia->status = ACIA_STATUS_TDRE;
    acia6551_reset(acia);
}

void acia6551_announce_reset(acia6551 *acia) {
    acia->settings.is_reset = true;
    apply_settings(acia);
    acia->settings.is_reset = false;
}

void acia6551_reset(acia6551 *acia) {
    /* The XL was told that this byte was taken, so it still goes out. */
    acia->tx_free_at = acia->now;
    if (!acia->is_lent) {
        transmit(acia);
    }

    acia->status = ACIA_STATUS_TDRE;
    acia->command = ACIA_COMMAND_RX_IRQ_OFF;
    acia->control = acia->outside_clock = 0;
    acia->holds_lines = acia->announced = acia->is_lent = false;
    recent_input_forget(&acia->recent);
    acia->rx_free_at = acia->tx_free_at = acia->now;
    acia6551_announce_reset(acia);
    acia6551_advance(acia, acia->now);
    acia->holds_lines = false; /* the lines' first state is no change */
}

uint8_t acia6551_peek(const acia6551 *acia, acia6551_register reg) {
    const uint8_t values[] = {acia->rx_data, acia->status, acia->command, acia->control};
    return values[reg];
}

uint8_t acia6551_read(acia6551 *acia, acia6551_register reg) {
    uint8_t value = acia6551_peek(acia, reg);
    if (reg == ACIA_STATUS) {
        acia->status &= (uint8_t)~ACIA_STATUS_IRQ;
        acia->holds_lines = false;
        sample_lines(acia);
        acia->news_at = acia->holds_lines ? acia->now + 1 : acia->news_at;
    } else if (reg == ACIA_DATA) {
        acia->characters_read += (acia->status & ACIA_STATUS_RDRF) != 0;
        acia->status &= (uint8_t) ~(ACIA_STATUS_RDRF | ERROR_BITS);
        acia6551_advance(acia, acia->now);
    }
    return value;
}

/* The character in the data register came after those, so it goes back with them. */
static void put_back(acia6551 *acia, size_t count) {
    recent_input_put_back(&acia->recent, count + ((acia->status & ACIA_STATUS_RDRF) != 0));
    acia->status &= (uint8_t) ~(ACIA_STATUS_RDRF | ERROR_BITS);
}

void acia6551_unread(acia6551 *acia, size_t count) {
    put_back(acia, count);
    acia6551_advance(acia, acia->now);
}

void acia6551_pulse(acia6551 *acia, acia6551_strobe strobe) {
    if (acia->settings.is_concurrent && strobe == ACIA_UNREAD) {
        acia6551_unread(acia, 1);
    } else if (!acia->settings.is_concurrent && strobe != ACIA_UNREAD) {
        acia->announced |= strobe == ACIA_CONCURRENT;
        acia->announced_needs_carrier = strobe == ACIA_NEEDS_CARRIER;
    }
}

static void set_command(acia6551 *acia, uint8_t command) {
    bool wanted_irq = transmitter_wants_irq(acia);
    if (enabled(acia) && !(command & ACIA_COMMAND_DTR)) {
        recent_input_forget(&acia->recent);
    }
    if (command & ACIA_COMMAND_RX_IRQ_OFF) {
        acia->heard_until = acia->settings.is_concurrent ? acia->recent.end : acia->heard_until;
        acia->announced = false;
    } else if (acia->announced && !acia->settings.is_concurrent) {
        bool is_mute = acia->line->ops->signals(acia->line) & LINE_MUTE;
        put_back(acia, 0);
        recent_input_sift(&acia->recent, is_mute ? acia->heard_until : 0);
    }
    acia->command = command;
    if (!wanted_irq) {
        acia->tx_irq_at = acia->now;
    }
    if (!enabled(acia)) {
        acia->status &= (uint8_t)~ACIA_STATUS_IRQ;
    }
    apply_settings(acia);
}

void acia6551_write(acia6551 *acia, acia6551_register reg, uint8_t value) {
    switch (reg) {
    case ACIA_DATA:
        acia->tx_data = value;
        acia->status &= (uint8_t)~ACIA_STATUS_TDRE;
        break;
    case ACIA_STATUS:
        acia->status &= (uint8_t)~ACIA_STATUS_OVERRUN;
        set_command(acia, (acia->command & ACIA_COMMAND_PARITY_MASK) | ACIA_COMMAND_RX_IRQ_OFF);
        break;
    case ACIA_COMMAND:
        set_command(acia, value);
        break;
    case ACIA_CONTROL:
        acia->control = value;
        apply_settings(acia);
        break;
    }
    acia6551_advance(acia, acia->now);
}

void acia6551_set_clock(acia6551 *acia, unsigned clock) {
    acia->outside_clock = (uint8_t)(clock % ACIA_CLOCKS);
    apply_settings(acia);
}

void acia6551_set_paced(acia6551 *acia, bool paced) {
    if (paced != acia->paced) {
        acia->paced = paced;
        apply_settings(acia);
        acia6551_advance(acia, acia->now);
    }
}

bool acia6551_irq(const acia6551 *acia) {
    return (acia->status & ACIA_STATUS_IRQ) && !acia->is_lent;
}
