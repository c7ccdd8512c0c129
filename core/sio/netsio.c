#include "core/sio/netsio.h"

enum {
    DATA_BYTE = 0x01,
    DATA_BLOCK = 0x02,
    DATA_BYTE_AND_SYNC = 0x09,
    COMMAND_OFF = 0x10,
    COMMAND_ON = 0x11,
    COMMAND_OFF_AND_SYNC = 0x18,
    MOTOR_OFF = 0x20,
    MOTOR_ON = 0x21,
    PROCEED_OFF = 0x30, /* and one more for on */
    INTERRUPT_OFF = 0x40,
    SPEED_CHANGE = 0x80,
    SYNC_RESPONSE = 0x81,
    DISCONNECTED = 0xC0,
    CONNECTED = 0xC1,
    PING = 0xC2,
    ALIVE = 0xC4,
    CREDIT_STATUS = 0xC6,
    CREDIT_UPDATE = 0xC7,
    WARM_RESET = 0xFE,
    COLD_RESET = 0xFF,

    FIRST_CREDIT = 3,
    ASK_CREDIT_MS = 50,
    SEARCH_MS = 500,
    REPEAT_HOLD_BYTES = 64,
};

#define SEND(...)                                                                                  \
    self->send(self, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static cycle_t after(cycle_t now, unsigned milliseconds) {
    return now + (cycle_t)milliseconds * SIO_MILLISECOND;
}

void netsio_start(netsio *self) {
    self->bus->wire.has_lines = true;
    self->last_sync = -1;
}

void netsio_stop(netsio *self) {
    SEND(DISCONNECTED);
}

void netsio_lose_link(netsio *self) {
    if (self->is_up) {
        self->is_up = false;
        self->on_link(self, false);
    }
}

static void begin_link(netsio *self) {
    self->is_up = true;
    self->in_command = self->motor_is_on = self->proceed = self->interrupt = false;
    self->credit = FIRST_CREDIT;
    self->told_baud = SIO_BAUD;
    self->on_link(self, true);
}

static void take_bytes(netsio *self, const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!self->in_command && sio_bus_is_streaming(self->bus)) {
            relay_receive(&self->bus->adapter.relay, bytes[i]);
            self->bytes_since_hold += self->interrupt;
        } else if (self->count < sizeof self->frame) {
            self->frame[self->count++] = bytes[i];
        }
    }
}

/* A command frame in one block shows whether this emulator pads, and a second such block is a
 * repeat. */
static void take_block(netsio *self, const uint8_t *bytes, size_t count) {
    if (self->in_command && (count == SIO_COMMAND_FRAME || count == SIO_COMMAND_FRAME + 1)) {
        self->blocks_are_padded = count > SIO_COMMAND_FRAME;
        self->count = 0;
    }
    take_bytes(self, bytes, count - (self->blocks_are_padded && count > 0));
}

static uint8_t end_frame(netsio *self) {
    bool was_command = self->in_command;
    size_t count = self->count;
    self->in_command = false;
    self->count = 0;
    if (!was_command) {
        return sio_bus_data(self->bus, self->frame, count);
    }
    return count == SIO_COMMAND_FRAME ? sio_bus_command(self->bus, self->frame) : SIO_SILENCE;
}

/* The emulator waits for this, but never asks twice; a second answer would be a second ACK. */
static void synchronise(netsio *self, const uint8_t *datagram, size_t size) {
    bool ends_data = datagram[0] == DATA_BYTE_AND_SYNC;
    if (size < 2U + ends_data || self->last_sync == datagram[1 + ends_data]) {
        return;
    }
    self->last_sync = datagram[1 + ends_data];
    take_bytes(self, &datagram[1], ends_data);
    uint8_t reply = ends_data != self->in_command ? end_frame(self) : SIO_SILENCE;
    size_t awaited = sio_bus_awaited(self->bus);
    SEND(SYNC_RESPONSE, (uint8_t)self->last_sync, reply != SIO_SILENCE, reply, (uint8_t)awaited,
         (uint8_t)(awaited >> 8));
}

static void move_motor(netsio *self, bool on) {
    if (on != self->motor_is_on && sio_bus_is_streaming(self->bus)) {
        relay_grant(&self->bus->adapter.relay);
    }
    self->motor_is_on = on;
}

void netsio_receive(netsio *self, const uint8_t *datagram, size_t size, cycle_t now) {
    if (size == 0) {
        return;
    }
    self->heard_at = now;
    if (datagram[0] == COLD_RESET || datagram[0] == DISCONNECTED) {
        netsio_lose_link(self);
    }
    if (!self->is_up && datagram[0] != DISCONNECTED) {
        begin_link(self);
    }
    switch (datagram[0]) {
    case DATA_BYTE:
        take_bytes(self, &datagram[1], size > 1);
        break;
    case DATA_BLOCK:
        take_block(self, &datagram[1], size - 1);
        break;
    case COMMAND_ON:
    case WARM_RESET:
        sio_bus_interrupt(self->bus);
        self->in_command = datagram[0] == COMMAND_ON;
        self->count = 0;
        self->last_sync = -1;
        break;
    case COMMAND_OFF:
        if (self->in_command) {
            uint8_t reply = end_frame(self);
            queue_write(&self->bus->wire.output, &reply, reply != SIO_SILENCE);
        }
        break;
    case COMMAND_OFF_AND_SYNC:
    case DATA_BYTE_AND_SYNC:
        synchronise(self, datagram, size);
        break;
    case MOTOR_OFF:
    case MOTOR_ON:
        move_motor(self, datagram[0] == MOTOR_ON);
        break;
    case CREDIT_UPDATE:
        self->credit = size > 1 ? datagram[1] : self->credit;
        self->ask_credit_at = self->credit > 0 ? 0 : self->ask_credit_at;
        break;
    default:
        break;
    }
}

static void send_output(netsio *self) {
    byte_queue *output = &self->bus->wire.output;
    for (; output->count > 0 && self->credit > 0; self->credit--) {
        uint8_t datagram[1 + NETSIO_BLOCK_MAX] = {DATA_BLOCK};
        size_t size = 1;
        while (size < sizeof datagram && output->count > 0) {
            datagram[size++] = queue_pop(output);
        }
        self->send(self, datagram, size);
    }
}

static void set_line(netsio *self, uint8_t off_message, bool *line, bool on) {
    if (*line != on && self->credit > 0) {
        self->credit--;
        *line = on;
        SEND((uint8_t)(off_message + on));
    }
}

/* PROCEED going off is "hold", and INTERRUPT going off "go on". A hold that is not obeyed is
 * repeated. */
static bool send_lines(netsio *self) {
    const sio_wire *wire = &self->bus->wire;
    const sio_relay *relay = &self->bus->adapter.relay;
    self->bytes_since_hold = wire->holds ? self->bytes_since_hold : 0;
    bool proceed = relay->is_on && relay->uses_lines &&
                   (!wire->holds || self->bytes_since_hold / REPEAT_HOLD_BYTES % 2 == 1);
    set_line(self, PROCEED_OFF, &self->proceed, proceed);
    set_line(self, INTERRUPT_OFF, &self->interrupt, wire->holds);
    return self->proceed == proceed && self->interrupt == wire->holds;
}

/* An emulator that has restarted answers everything, but sends frames only to a device that has
 * said it is there. */
static void greet(netsio *self, cycle_t now) {
    if (self->is_up && now >= after(self->heard_at, NETSIO_LOST_MS)) {
        netsio_lose_link(self);
    }
    SEND(CONNECTED);
    SEND(self->is_up ? ALIVE : PING);
    self->greet_at = after(now, self->is_up ? NETSIO_ALIVE_MS : SEARCH_MS);
}

cycle_t netsio_run(netsio *self, cycle_t now) {
    const sio_wire *wire = &self->bus->wire;
    if (now >= self->greet_at) {
        greet(self, now);
    }
    cycle_t next = cycle_min(sio_bus_run(self->bus, now), self->greet_at);
    if (!self->is_up) {
        return next;
    }
    if (wire->baud == SIO_BAUD && self->told_baud != SIO_BAUD) {
        self->told_baud = SIO_BAUD;
        SEND(SPEED_CHANGE, SIO_BAUD & 0xFF, SIO_BAUD >> 8, 0, 0);
    }
    bool had_output = wire->output.count > 0;
    send_output(self);
    if (wire->baud != self->told_baud && wire->output.count == 0) {
        self->told_baud = wire->baud;
        SEND(SPEED_CHANGE, (uint8_t)wire->baud, (uint8_t)(wire->baud >> 8), 0, 0);
    }
    bool waits = !send_lines(self) || wire->output.count > 0;
    if (self->credit == 0 && now >= self->ask_credit_at) {
        SEND(CREDIT_STATUS, 0);
        self->ask_credit_at = after(now, ASK_CREDIT_MS);
    }
    next = had_output && !waits && sio_bus_is_streaming(self->bus) ? cycle_min(next, after(now, 2))
                                                                   : next;
    return waits ? cycle_min(next, self->ask_credit_at) : next;
}
