#include "core/bus/loans.h"

enum {
    AT_IS_LENT = 0,
    AT_STATUS = 1,
    AT_RX_DATA = 2,
    AT_TX_DATA = 3,
    AT_COMMAND = 4,
    AT_DATA_MASK = 5,
    AT_ROOM_AND_COUNT = 8,
    AT_CHARACTER_CYCLES = 12,
    AT_RX_WAIT = 16,
    AT_TX_WAIT = 20,

    LENT_STATUS = ACIA_STATUS_IRQ | ACIA_STATUS_TDRE | ACIA_STATUS_RDRF,
    ERRORS = ACIA_STATUS_PARITY | ACIA_STATUS_FRAMING | ACIA_STATUS_OVERRUN,
};

static bool transmits(uint8_t command) {
    uint8_t mode = command & ACIA_COMMAND_TX_MASK;
    return mode == ACIA_COMMAND_TX_ON || mode == ACIA_COMMAND_TX_IRQ;
}

static bool has_only_data_to_move(const acia6551 *acia) {
    return acia->settings.is_concurrent && acia->settings.dtr && transmits(acia->command) &&
           !acia->holds_lines && !(acia->status & ERRORS) && !recent_input_waits(&acia->recent);
}

static uint32_t wait_for(const acia6551 *acia, cycle_t time) {
    return (uint32_t)(cycle_max(time, acia->now) - acia->now);
}

static void offer(acia6551 *acia, size_t port, byte_queue *output) {
    const serial_line *line = acia->line;
    uint8_t loan[LOAN_SIZE] = {0};
    size_t room = has_only_data_to_move(acia) ? size_min(line_room(line), UINT16_MAX) : 0;
    size_t count = room > 0 ? line_peek(line, &loan[LOAN_HEAD_SIZE], LOAN_BYTES_MAX) : 0;
    acia->is_lent = room > 0 && (count > 0 || !line->ops->can_receive(line));
    loan[AT_IS_LENT] = acia->is_lent;
    loan[AT_STATUS] = acia->status;
    loan[AT_RX_DATA] = acia->rx_data;
    loan[AT_TX_DATA] = acia->tx_data;
    loan[AT_COMMAND] = acia->command;
    loan[AT_DATA_MASK] = (uint8_t)((1U << acia->settings.data_bits) - 1);
    bus_put_u32(&loan[AT_ROOM_AND_COUNT], (uint32_t)(room | count << 16));
    bus_put_u32(&loan[AT_CHARACTER_CYCLES], (uint32_t)acia->settings.character_cycles);
    bus_put_u32(&loan[AT_RX_WAIT], wait_for(acia, acia->rx_free_at));
    bus_put_u32(&loan[AT_TX_WAIT], wait_for(acia, acia->tx_free_at));
    bus_send_segment(output, SEGMENT_LOANS, port * LOAN_SIZE, loan, LOAN_HEAD_SIZE + count);
    if (acia->is_lent) {
        acia->status &= (uint8_t)~LENT_STATUS;
    }
}

void loans_offer(spc_card *card, byte_queue *output) {
    for (size_t port = 0; port < CARD_PORTS; port++) {
        if (!card->acia[port].is_lent) {
            offer(&card->acia[port], port, output);
        }
    }
    card_advance(card, card->base.now);
}

/* A change of DCD or DSR meanwhile has left its own interrupt. */
static void take_back(acia6551 *acia, uint32_t state) {
    uint8_t command = (uint8_t)(state >> 16);
    acia->is_lent = false;
    acia->status |= state & LENT_STATUS;
    acia->tx_data = (uint8_t)(state >> 8);
    if (transmits(command)) {
        acia->command =
            (uint8_t)((acia->command & ~ACIA_COMMAND_TX_MASK) | (command & ACIA_COMMAND_TX_MASK));
    }
}

void loans_operate(spc_card *card, uint32_t op, size_t port, uint32_t value) {
    if (port >= CARD_PORTS || !card->acia[port].is_lent) {
        return;
    }
    acia6551 *acia = &card->acia[port];
    uint8_t data = (uint8_t)(value & ((1U << acia->settings.data_bits) - 1));
    cycle_t free_at = acia->now + acia->settings.character_cycles;
    if (op == BUS_OP_GIVE_BACK) {
        take_back(acia, value);
    } else if (op == BUS_OP_RECEIVED) {
        line_drop_if_next(acia->line, (uint8_t)value);
        recent_input_add(&acia->recent, (uint8_t)value);
        acia->rx_data = data;
        acia->rx_free_at = free_at;
    } else if (acia->line->ops->can_send(acia->line)) {
        acia->line->ops->send(acia->line, data);
        acia->tx_free_at = free_at;
    }
}
