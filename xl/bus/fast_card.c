#include "xl/bus/fast_card.h"

static far_line *far_of(const serial_line *line) {
    return OWNER_OF(line, far_line, line);
}

static void post(far_line *far, uint32_t op, int32_t value) {
    fast_card *self = far->owner;
    bus_link_post(self->link, op << 16 | (uint32_t)(far - self->lines), value, self->now);
}

/* Every answer brings both lines' views. With no daemon, they are dead lines that swallow output.
 */
static uint32_t ask(fast_card *self, uint32_t op, size_t port, int32_t value) {
    uint32_t result = bus_link_ask(self->link, op << 16 | (uint32_t)port, value, self->now);
    bool is_away = bus_link_failed(self->link);
    for (size_t i = 0; i < CARD_PORTS; i++) {
        far_line *far = &self->lines[i];
        if (is_away) {
            far->heard->view = (line_view){.can_send = true,
                                           .is_paced = far->heard->view.is_paced,
                                           .has_printer = far->heard->view.has_printer};
        }
        far->heard->taken = 0;
        far->due = far->heard->view.delay == 0 ? CYCLE_NEVER : self->now + far->heard->view.delay;
    }
    return is_away ? 0 : result;
}

static bool can_receive(const serial_line *line) {
    const far_line *far = far_of(line);
    return far->heard->view.count > 0 ? far->heard->taken < far->heard->view.count
                                      : far->heard->view.can_receive;
}

/* More may have come since a view that was not full, but that can wait for the next flush. */
static unsigned receive(serial_line *line) {
    far_line *far = far_of(line);
    if (far->heard->view.count == 0) {
        return ask(far->owner, BUS_OP_TAKE, (size_t)(far - far->owner->lines), 0);
    }
    uint8_t byte = far->heard->view.bytes[far->heard->taken++];
    post(far, BUS_OP_TOOK, byte);
    if (far->heard->taken == VIEW_BYTES_MAX) {
        ask(far->owner, BUS_OP_LOOK, 0, 0);
    }
    return byte;
}

static bool can_send(const serial_line *line) {
    return far_of(line)->heard->view.can_send;
}

static void send_byte(serial_line *line, uint8_t byte) {
    far_line *far = far_of(line);
    post(far, BUS_OP_SEND, byte);
    far->owner->link->sent_on_r1 += far == &far->owner->lines[0];
    if (far->heard->view.room <= 1) {
        ask(far->owner, BUS_OP_LOOK, 0, 0);
    } else {
        far->heard->view.room--;
    }
}

static unsigned signals(const serial_line *line) {
    return far_of(line)->heard->view.signals;
}

static void post_settings(far_line *far) {
    post(far, BUS_OP_PACE, (int32_t)far->told.character_cycles);
    post(far, BUS_OP_CONFIGURE, settings_encode(&far->told));
}

static void configure(serial_line *line, const line_settings *settings) {
    far_line *far = far_of(line);
    if (settings_encode(settings) != settings_encode(&far->told) ||
        settings->character_cycles != far->told.character_cycles) {
        far->told = *settings;
        post_settings(far);
        ask(far->owner, BUS_OP_LOOK, 0, 0);
    }
}

static void advance(serial_line *line, cycle_t now) {
    far_line *far = far_of(line);
    far->owner->now = now;
    if (now >= far->due) {
        ask(far->owner, BUS_OP_LOOK, 0, 0);
    }
}

static cycle_t next_event(const serial_line *line) {
    return far_of(line)->due;
}

static bool print(printer_paper *paper, uint8_t byte) {
    return ask(OWNER_OF(paper, fast_card, paper), BUS_OP_PRINT, 0, byte) != 0;
}

static void eject(printer_paper *paper) {
    ask(OWNER_OF(paper, fast_card, paper), BUS_OP_EJECT, 0, 0);
}

/* A daemon that has no banks does not know this operation. */
static uint8_t note(printer_paper *paper, uint8_t value) {
    fast_card *self = OWNER_OF(paper, fast_card, paper);
    return self->link->offers_banks ? (uint8_t)ask(self, BUS_OP_NOTE, 0, value) : 0;
}

static fast_card *card_at(pbi_device *device, cycle_t now) {
    fast_card *self = OWNER_OF(device, bus_link, device)->card;
    self->link->has_arrival = false;
    card_advance(&self->card, now);
    return self;
}

static void report(fast_card *self) {
    pbi_device *device = &self->link->device;
    device->irq = card_irq(&self->card);
    device->due = self->link->rung || self->link->has_arrival ? 0 : card_next_event(&self->card);
}

static uint8_t fast_read(pbi_device *device, uint16_t address, cycle_t now) {
    fast_card *self = OWNER_OF(device, bus_link, device)->card;
    if (address < CARD_RIOT) {
        return self->card.riot.ram[address - CARD_RAM];
    }
    uint8_t value = card_read(&card_at(device, now)->card, address);
    report(self);
    return value;
}

static void fast_write(pbi_device *device, uint16_t address, uint8_t value, cycle_t now) {
    fast_card *self = OWNER_OF(device, bus_link, device)->card;
    if (address < CARD_RIOT) {
        self->card.riot.ram[address - CARD_RAM] = value;
        return;
    }
    card_write(&card_at(device, now)->card, address, value);
    report(self);
}

/* The daemon's pacing and printer can change when it reloads. */
static void look(fast_card *self) {
    ask(self, BUS_OP_LOOK, 0, 0);
    self->card.printer.paper = self->lines[0].heard->view.has_printer ? &self->paper : NULL;
    for (size_t i = 0; i < CARD_PORTS; i++) {
        acia6551_set_paced(&self->card.acia[i], self->lines[i].heard->view.is_paced);
    }
    card_advance(&self->card, self->now);
}

static void fast_sync(pbi_device *device, cycle_t now) {
    fast_card *self = card_at(device, now);
    if (self->link->rung) {
        look(self);
    }
    report(self);
}

static void fast_reset(pbi_device *device, cycle_t now) {
    fast_card *self = card_at(device, now);
    card_reset(&self->card);
    report(self);
}

static void ask_for_input_ahead(fast_card *self) {
    if (self->link->offers_ahead) {
        post(&self->lines[0], BUS_OP_AHEAD, 0);
    }
}

void fast_card_start(fast_card *self, bus_link *link) {
    static const pbi_device_ops DEVICE_OPS = {fast_read, fast_write, fast_sync, fast_reset};
    static const serial_line_ops OPS = {
        .can_receive = can_receive,
        .receive = receive,
        .can_send = can_send,
        .send = send_byte,
        .signals = signals,
        .configure = configure,
        .advance = advance,
        .next_event = next_event,
    };
    *self = (fast_card){.link = link, .paper = {print, eject, note}};
    link->card = self;
    link->device.ops = &DEVICE_OPS;
    card_wiring wiring = {.rom = link->rom};
    for (size_t i = 0; i < CARD_PORTS; i++) {
        self->lines[i] = (far_line){
            .line.ops = &OPS, .owner = self, .heard = &link->lines[i], .told.data_bits = 8};
        wiring.lines[i] = &self->lines[i].line;
    }
    ask_for_input_ahead(self);
    ask(self, BUS_OP_LOOK, 0, 0);
    wiring.clock_hz = self->lines[0].heard->view.clock_hz;
    card_init(&self->card, &wiring);
    look(self);
}

void fast_card_resume(fast_card *self, cycle_t now) {
    self->now = now;
    ask_for_input_ahead(self);
    for (size_t i = 0; i < CARD_PORTS; i++) {
        post_settings(&self->lines[i]);
    }
    look(self);
    report(self);
}

void fast_card_flush(fast_card *self, cycle_t now) {
    card_advance(&self->card, now);
    if (self->link->has_posted) {
        look(self);
    }
    report(self);
}
