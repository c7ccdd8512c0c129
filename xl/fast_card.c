#include "xl/fast_card.h"

#include "xl/bus_client.h"

static far_line *far_of(const serial_line *line) {
    return OWNER_OF(line, far_line, line);
}

static void post(far_line *far, uint32_t op, int32_t value) {
    fast_card *self = far->owner;
    bus_client_post(self->client, op << 16 | (uint32_t)(far - self->lines), value, self->now);
}

/* Every answer brings both lines' views. With no daemon, they are dead lines that swallow output.
 */
static uint32_t ask(fast_card *self, uint32_t op, size_t port, int32_t value) {
    uint32_t result = bus_client_ask(self->client, op << 16 | (uint32_t)port, value, self->now);
    bool is_away = bus_client_failed(self->client);
    for (size_t i = 0; i < CARD_PORTS; i++) {
        far_line *far = &self->lines[i];
        if (is_away) {
            far->view = (line_view){.can_send = true,
                                    .is_paced = far->view.is_paced,
                                    .has_printer = far->view.has_printer};
        }
        far->taken = 0;
        far->due = far->view.delay == 0 ? CYCLE_NEVER : self->now + far->view.delay;
    }
    return is_away ? 0 : result;
}

static bool can_receive(const serial_line *line) {
    const far_line *far = far_of(line);
    return far->view.count > 0 ? far->taken < far->view.count : far->view.can_receive;
}

/* More may have come since a view that was not full, but that can wait for the next flush. */
static unsigned receive(serial_line *line) {
    far_line *far = far_of(line);
    if (far->view.count == 0) {
        return ask(far->owner, BUS_OP_TAKE, (size_t)(far - far->owner->lines), 0);
    }
    uint8_t byte = far->view.bytes[far->taken++];
    post(far, BUS_OP_TOOK, byte);
    if (far->taken == VIEW_BYTES_MAX) {
        ask(far->owner, BUS_OP_LOOK, 0, 0);
    }
    return byte;
}

static bool can_send(const serial_line *line) {
    return far_of(line)->view.can_send;
}

static void send_byte(serial_line *line, uint8_t byte) {
    far_line *far = far_of(line);
    post(far, BUS_OP_SEND, byte);
    if (far->view.room <= 1) {
        ask(far->owner, BUS_OP_LOOK, 0, 0);
    } else {
        far->view.room--;
    }
}

static unsigned signals(const serial_line *line) {
    return far_of(line)->view.signals;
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

static fast_card *card_at(pbi_device *device, cycle_t now) {
    fast_card *self = &OWNER_OF(device, bus_client, device)->fast;
    self->has_arrival = false;
    card_advance(&self->card, now);
    return self;
}

static void report(fast_card *self) {
    pbi_device *device = &self->client->device;
    device->irq = card_irq(&self->card);
    device->due = self->client->rung || self->has_arrival ? 0 : card_next_event(&self->card);
}

static uint8_t fast_read(pbi_device *device, uint16_t address, cycle_t now) {
    fast_card *self = &OWNER_OF(device, bus_client, device)->fast;
    if (address < CARD_RIOT) {
        return self->card.riot.ram[address - CARD_RAM];
    }
    uint8_t value = card_read(&card_at(device, now)->card, address);
    report(self);
    return value;
}

static void fast_write(pbi_device *device, uint16_t address, uint8_t value, cycle_t now) {
    fast_card *self = &OWNER_OF(device, bus_client, device)->fast;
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
    self->card.printer.paper = self->lines[0].view.has_printer ? &self->paper : NULL;
    for (size_t i = 0; i < CARD_PORTS; i++) {
        acia6551 *acia = &self->card.acia[i];
        if (acia->paced != self->lines[i].view.is_paced) {
            acia->paced = !acia->paced;
            acia6551_write(acia, ACIA_CONTROL, acia->control);
        }
    }
    card_advance(&self->card, self->now);
}

static void fast_sync(pbi_device *device, cycle_t now) {
    fast_card *self = card_at(device, now);
    if (self->client->rung) {
        look(self);
    }
    report(self);
}

static void fast_reset(pbi_device *device, cycle_t now) {
    fast_card *self = card_at(device, now);
    card_reset(&self->card);
    report(self);
}

const pbi_device_ops FAST_CARD_OPS = {fast_read, fast_write, fast_sync, fast_reset};

static void ask_for_input_ahead(fast_card *self) {
    if (self->client->offers_ahead) {
        post(&self->lines[0], BUS_OP_AHEAD, 0);
    }
}

void fast_card_start(fast_card *self, struct bus_client *client) {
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
    *self = (fast_card){.client = client, .paper = {print, eject}};
    card_wiring wiring = {.rom = client->rom};
    for (size_t i = 0; i < CARD_PORTS; i++) {
        self->lines[i] = (far_line){.line.ops = &OPS, .owner = self, .told.data_bits = 8};
        wiring.lines[i] = &self->lines[i].line;
    }
    ask_for_input_ahead(self);
    ask(self, BUS_OP_LOOK, 0, 0);
    wiring.clock_hz = self->lines[0].view.clock_hz;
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
    if (self->client->has_posted) {
        look(self);
    }
    report(self);
}
