#include "core/bus/session.h"

#include <stdio.h>

#include "core/bus/loans.h"
#include "core/card/banked_memory.h"

enum {
    LARGEST_ANSWER = CARD_PORTS * (BUS_SEGMENT_HEADER_SIZE + LOAN_SIZE) + BUS_VALUE_SIZE,
    ROOM_FOR_A_FRAME = LARGEST_ANSWER + BUS_DOORBELL_SIZE,
};

_Static_assert(CARD_PORTS *VIEW_MAX_SIZE + BUS_VALUE_SIZE <= LARGEST_ANSWER, "the views must fit");
_Static_assert(BUS_LEVEL_SIZE + BUS_SEGMENT_HEADER_SIZE + CARD_ROM_SIZE + BUS_VALUE_SIZE <=
                   LARGEST_ANSWER,
               "and so must a ROM");

/* Nothing on the card times anything near this long, so a longer leap looks the same. */
#define LONGEST_LEAP ((cycle_t)1 << 32)

void bus_session_init(bus_session *session, bus_card *card, unsigned slot, byte_queue *input,
                      byte_queue *output) {
    *session = (bus_session){.card = card, .slot_mask = (uint8_t)(1U << slot)};
    session->input = input;
    session->output = output;
}

/* The XL's count starts anywhere and may jump back; the card's time only goes on. */
static void catch_up(bus_session *session, cycle_t cycle) {
    bool onward = session->clock_known && cycle > session->last_cycle;
    cycle_t elapsed = onward ? cycle_min(cycle - session->last_cycle, LONGEST_LEAP) : 0;
    session->last_cycle = cycle;
    session->clock_known = true;
    if (session->is_fast) {
        session->card->now += elapsed;
    } else {
        session->card->ops->advance(session->card, session->card->now + elapsed);
    }
}

static void send_value(bus_session *session, uint32_t value) {
    uint8_t frame[BUS_VALUE_SIZE] = {BUS_VALUE};
    bus_put_u32(&frame[1], value);
    queue_write(session->output, frame, sizeof frame);
}

static void cold_reset(bus_session *session, const bus_request *request) {
    static const uint8_t LEVEL[BUS_LEVEL_SIZE] = {BUS_LEVEL, BUS_PROTOCOL_LEVEL};
    session->card->ops->reset(session->card, CARD_POWER_ON);
    if (bus_request_is_hello(request)) {
        queue_write(session->output, LEVEL, sizeof LEVEL);
    }
    bus_send_segment(session->output, SEGMENT_ROM, 0, session->card->rom, CARD_ROM_SIZE);
    send_value(session, 0);
}

static uint32_t card_state(const bus_card *card) {
    cycle_t next = card->next_event;
    cycle_t delay = next == CYCLE_NEVER ? 0 : cycle_min(next - card->now, BUS_RESULT_DELAY_MAX);
    return (uint32_t)delay << BUS_RESULT_DELAY_SHIFT | (card->ops->irq(card) ? BUS_RESULT_IRQ : 0);
}

static uint32_t describe(const bus_session *session) {
    return (session->card->has_ram ? 0 : BUS_INFO_NO_RAM) |
           (session->lines.card ? BUS_INFO_LINES | BUS_INFO_AHEAD | BUS_INFO_LOANS : 0) |
           (session->banks ? BUS_INFO_BANKS : 0) | BUS_VERSION << 8 | (uint32_t)session->slot_mask;
}

static bus_event unknown_operation(bus_session *session, uint32_t op) {
    snprintf(session->text, sizeof session->text, "unknown operation %u", (unsigned)op);
    return BUS_EVENT_FAULT;
}

static bus_event send_bank(bus_session *session, const bus_request *request) {
    size_t offset = (size_t)(request->p1 % BANKED_ROM_BANKS) * CARD_ROM_SIZE;
    if (session->banks == NULL || request->command != BUS_OPERATION) {
        return unknown_operation(session, BUS_OP_BANK);
    }
    session->has_banks = true;
    bus_send_segment(session->output, SEGMENT_BANKS, offset, &session->banks[offset],
                     CARD_ROM_SIZE);
    send_value(session, 0);
    return BUS_EVENT_NONE;
}

/* The first write, or the first use of the fast path, shows that the XL runs the ROM that it has.
 */
static bus_event note_start(bus_session *session) {
    bool lacks_banks = session->banks != NULL && !session->has_banks;
    bool is_first = !session->has_started;
    session->has_started = true;
    return is_first && lacks_banks ? BUS_EVENT_NO_BANKS : BUS_EVENT_NONE;
}

static void answer(bus_session *session, uint32_t op, uint32_t result) {
    if (session->borrows && op <= BUS_OP_SYNC) {
        loans_offer(session->lines.card, session->output);
    }
    send_value(session, op == BUS_OP_INFO ? describe(session) : result | card_state(session->card));
}

static bus_event operate(bus_session *session, const bus_request *request) {
    bus_card *card = session->card;
    uint16_t address = (uint16_t)request->p1;
    uint32_t op = request->p1 >> 16;
    uint32_t result = 0;
    switch (op) {
    case BUS_OP_READ:
        result = card->ops->read(card, address);
        result |= card->ops->is_stable(card, address, (uint8_t)result) ? BUS_RESULT_STABLE : 0;
        break;
    case BUS_OP_WRITE:
        card->ops->write(card, address, (uint8_t)request->p2);
        break;
    case BUS_OP_PEEK:
        result = card->ops->peek(card, address);
        break;
    case BUS_OP_SYNC:
    case BUS_OP_INFO:
    case BUS_OP_RESUME:
        break;
    case BUS_OP_BANK:
        return send_bank(session, request);
    default:
        if (op < BUS_OP_BORROW || op > BUS_OP_SENT || session->lines.card == NULL) {
            return unknown_operation(session, op);
        }
        session->borrows |= op == BUS_OP_BORROW;
        if (op != BUS_OP_BORROW) {
            loans_operate(session->lines.card, op, address, (uint32_t)request->p2);
        }
    }
    if (request->command == BUS_OPERATION) {
        answer(session, op, result);
    }
    return op == BUS_OP_RESUME  ? BUS_EVENT_RESUME
           : op == BUS_OP_WRITE ? note_start(session)
                                : BUS_EVENT_NONE;
}

static bus_event operate_on_lines(bus_session *session, const bus_request *request) {
    uint32_t result = 0;
    if (session->lines.card == NULL ||
        !bus_lines_operate(&session->lines, request, session->output, &result)) {
        return unknown_operation(session, request->p1 >> 16);
    }
    session->is_fast = true;
    if (request->command == BUS_OPERATION) {
        send_value(session, result);
    }
    return note_start(session);
}

void bus_session_end(bus_session *session) {
    if (session->is_fast) {
        session->is_fast = session->lines.sends_ahead = false;
        session->card->next_event = CYCLE_NEVER;
        session->card->ops->advance(session->card, session->card->now);
    }
}

static bus_event start_text(bus_session *session, int32_t length) {
    if (length < 0 || length > BUS_TEXT_MAX) {
        snprintf(session->text, sizeof session->text, "an error text of %d bytes; the limit is %d",
                 (int)length, BUS_TEXT_MAX);
        return BUS_EVENT_FAULT;
    }
    session->text_left = (size_t)length;
    session->text_length = 0;
    session->text[0] = '\0';
    return length == 0 ? BUS_EVENT_REPORT : BUS_EVENT_NONE;
}

static bus_event take_text(bus_session *session) {
    uint8_t byte = queue_pop(session->input);
    if (session->text_length < BUS_TEXT_KEPT) {
        session->text[session->text_length++] = (char)(byte == 0 ? ' ' : byte);
        session->text[session->text_length] = '\0';
    }
    return --session->text_left == 0 ? BUS_EVENT_REPORT : BUS_EVENT_NONE;
}

static bus_event take_frame(bus_session *session) {
    uint8_t bytes[BUS_REQUEST_SIZE];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = queue_pop(session->input);
    }
    bus_request request = bus_request_decode(bytes);
    if (request.command < BUS_COLD_RESET || request.command > BUS_POSTED) {
        snprintf(session->text, sizeof session->text, "unknown command %u", request.command);
        return BUS_EVENT_FAULT;
    }
    session->doorbell_rung = false;
    if (request.command == BUS_ERROR) {
        return start_text(session, request.p2);
    }
    catch_up(session, request.cycle);
    if (request.command >= BUS_OPERATION && request.p1 >> 16 >= BUS_OP_LOOK) {
        return operate_on_lines(session, &request);
    }
    bus_session_end(session);
    if (request.command == BUS_COLD_RESET) {
        cold_reset(session, &request);
    } else if (request.command == BUS_WARM_RESET) {
        session->card->ops->reset(session->card, CARD_WARM_RESET);
        send_value(session, 0);
    } else {
        return operate(session, &request);
    }
    return BUS_EVENT_NONE;
}

bus_event bus_session_run(bus_session *session) {
    bus_event event = BUS_EVENT_NONE;
    while (event == BUS_EVENT_NONE && queue_room(session->output) >= ROOM_FOR_A_FRAME) {
        if (session->input->count < (session->text_left > 0 ? 1U : BUS_REQUEST_SIZE)) {
            break;
        }
        event = session->text_left > 0 ? take_text(session) : take_frame(session);
    }
    return event;
}

void bus_session_ring(bus_session *session) {
    static const uint8_t DOORBELL[BUS_DOORBELL_SIZE] = {BUS_DOORBELL};
    if (!session->doorbell_rung) {
        session->doorbell_rung = queue_write(session->output, DOORBELL, sizeof DOORBELL);
    }
}
