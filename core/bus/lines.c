#include "core/bus/lines.h"

enum {
    CAN_RECEIVE = 0x01,
    CAN_SEND = 0x02,
    IS_PACED = 0x04,
    HAS_PRINTER = 0x08,

    BAUD_MASK = 0x1FFFF,
    DATA_BITS_SHIFT = 17,
    STOP_SHIFT = 19,
    PARITY_SHIFT = 22,
    DTR = 1 << 25,
    RTS = 1 << 26,
    BREAK = 1 << 27,
    CONCURRENT = 1 << 28,
    NEEDS_CARRIER = 1 << 29,
    RESET = 1 << 30,
    FEWEST_DATA_BITS = 5,
    NOTHING_TAKEN = 0,
};

size_t view_decode_head(line_view *view, const uint8_t head[VIEW_HEAD_SIZE]) {
    view->can_receive = head[1] & CAN_RECEIVE;
    view->can_send = head[1] & CAN_SEND;
    view->is_paced = head[1] & IS_PACED;
    view->has_printer = head[1] & HAS_PRINTER;
    view->signals = head[2];
    view->clock_hz = bus_get_u32(&head[4]);
    view->delay = bus_get_u32(&head[8]);
    view->room = bus_get_u32(&head[12]) & 0xFFFF;
    view->count = bus_get_u32(&head[12]) >> 16;
    return head[0];
}

size_t arrival_decode_head(size_t *count, const uint8_t head[ARRIVAL_HEAD_SIZE]) {
    *count = head[1] | (size_t)head[2] << 8;
    return head[0];
}

bool bus_lines_send_ahead(bus_lines *self, size_t port, byte_queue *output) {
    if (!self->sends_ahead || self->listed[port] > 0) {
        return false;
    }
    uint8_t frame[1 + ARRIVAL_HEAD_SIZE + VIEW_BYTES_MAX];
    size_t count =
        line_peek(self->card->acia[port].line, &frame[1 + ARRIVAL_HEAD_SIZE], VIEW_BYTES_MAX);
    frame[0] = BUS_ARRIVAL;
    frame[1] = (uint8_t)port;
    frame[2] = (uint8_t)count;
    frame[3] = (uint8_t)(count >> 8);
    self->listed[port] = count;
    return count > 0 && queue_write(output, frame, 1 + ARRIVAL_HEAD_SIZE + count);
}

static void write_view(bus_lines *self, size_t port, byte_queue *output) {
    const spc_card *card = self->card;
    const acia6551 *acia = &card->acia[port];
    const serial_line *line = acia->line;
    uint8_t frame[VIEW_MAX_SIZE] = {BUS_VIEW, (uint8_t)port};
    uint8_t *head = &frame[1];
    size_t count = line_peek(line, &head[VIEW_HEAD_SIZE], VIEW_BYTES_MAX);
    cycle_t next = line->ops->next_event(line);
    cycle_t now = card->base.now;
    head[1] = (uint8_t)((line->ops->can_receive(line) ? CAN_RECEIVE : 0) |
                        (line->ops->can_send(line) ? CAN_SEND : 0) | (acia->paced ? IS_PACED : 0) |
                        (card->printer.paper ? HAS_PRINTER : 0));
    head[2] = (uint8_t)line->ops->signals(line);
    bus_put_u32(&head[4], acia->clock_hz);
    bus_put_u32(&head[8], next == CYCLE_NEVER
                              ? 0
                              : (uint32_t)cycle_min(cycle_max(next, now + 1) - now, UINT32_MAX));
    bus_put_u32(&head[12], (uint32_t)(size_min(line_room(line), UINT16_MAX) | count << 16));
    queue_write(output, frame, 1 + VIEW_HEAD_SIZE + count);
    self->listed[port] = count;
}

int32_t settings_encode(const line_settings *s) {
    return (int32_t)s->baud | (s->data_bits - FEWEST_DATA_BITS) << DATA_BITS_SHIFT |
           s->stop_half_bits << STOP_SHIFT | (int32_t)s->parity << PARITY_SHIFT |
           (s->dtr ? DTR : 0) | (s->rts ? RTS : 0) | (s->sending_break ? BREAK : 0) |
           (s->is_concurrent ? CONCURRENT : 0) | (s->needs_carrier ? NEEDS_CARRIER : 0) |
           (s->is_reset ? RESET : 0);
}

static line_settings settings_decode(uint32_t word, cycle_t character_cycles) {
    return (line_settings){
        .baud = word & BAUD_MASK,
        .data_bits = (uint8_t)(FEWEST_DATA_BITS + (word >> DATA_BITS_SHIFT & 3)),
        .stop_half_bits = word >> STOP_SHIFT & 7,
        .parity = (line_parity)((word >> PARITY_SHIFT & 7) % (LINE_PARITY_SPACE + 1)),
        .dtr = word & DTR,
        .rts = word & RTS,
        .sending_break = word & BREAK,
        .is_concurrent = word & CONCURRENT,
        .needs_carrier = word & NEEDS_CARRIER,
        .is_reset = word & RESET,
        .character_cycles = character_cycles,
    };
}

static bool operate_on_line(bus_lines *self, uint32_t op, size_t port, uint32_t value,
                            uint32_t *result) {
    serial_line *line = self->card->acia[port].line;
    line->ops->advance(line, self->card->base.now);
    switch (op) {
    case BUS_OP_TOOK:
        self->listed[port] -= self->listed[port] > 0;
        line_drop_if_next(line, (uint8_t)value);
        return true;
    case BUS_OP_TAKE:
        *result = line->ops->can_receive(line) ? line->ops->receive(line) : NOTHING_TAKEN;
        return true;
    case BUS_OP_SEND:
        if (line->ops->can_send(line)) {
            line->ops->send(line, (uint8_t)value);
        }
        return true;
    case BUS_OP_PACE:
        self->character_cycles[port] = value;
        return true;
    case BUS_OP_CONFIGURE: {
        line_settings settings = settings_decode(value, self->character_cycles[port]);
        line->ops->configure(line, &settings);
        return true;
    }
    default:
        return false;
    }
}

static bool operate(bus_lines *self, const bus_request *request, uint32_t *result) {
    printer_paper *paper = self->card->printer.paper;
    uint32_t op = request->p1 >> 16;
    size_t port = request->p1 & 0xFFFF;
    switch (op) {
    case BUS_OP_LOOK:
        return true;
    case BUS_OP_PRINT:
        *result = paper != NULL && paper->print(paper, (uint8_t)request->p2);
        return true;
    case BUS_OP_EJECT:
        if (paper != NULL) {
            paper->eject(paper);
        }
        return true;
    case BUS_OP_NOTE:
        *result = printer_paper_note(paper, (uint8_t)request->p2);
        return true;
    case BUS_OP_AHEAD:
        self->sends_ahead = true;
        return true;
    default:
        return port < CARD_PORTS && operate_on_line(self, op, port, (uint32_t)request->p2, result);
    }
}

bool bus_lines_operate(bus_lines *self, const bus_request *request, byte_queue *output,
                       uint32_t *result) {
    spc_card *card = self->card;
    if (!operate(self, request, result)) {
        return false;
    }
    for (size_t i = 0; i < CARD_PORTS && request->command == BUS_OPERATION; i++) {
        card->acia[i].line->ops->advance(card->acia[i].line, card->base.now);
        write_view(self, i, output);
    }
    return true;
}
