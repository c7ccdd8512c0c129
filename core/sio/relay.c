#include "core/sio/relay.h"

#include <string.h>

#include "core/sio/command.h"

enum {
    WANTS_LINES = 0xA5,
    GRANT = 32,
    WINDOW =
        160, /* of the handler's 256 bytes; the rest is for grants that cross bytes on their way */
    HOLD_ABOVE = 96,
    RELEASE_BELOW = 32,

    BURST = 32,
    SET_UP_MS = 40, /* for the Atari to take the reply and start to listen */

    FRAME_BITS = 10,
    POKEY_OVERHEAD = 7,
    SILENT = 0xA0,
    SILENT_WITH_LINES = 0xE0,
    TWO_FAST_PAIRS = 0x78,
};

void relay_reset(sio_relay *self) {
    relay_stop(self);
    self->backlog = 0;
    self->may_take_back = false;
}

void relay_start(sio_relay *self, uint32_t baud, uint8_t aux2, uint32_t clock_hz, cycle_t now,
                 uint8_t pokey_values[RELAY_POKEY_VALUES]) {
    queue_clear(&self->input);
    self->is_on = self->may_take_back = true;
    self->uses_lines = self->wire->has_lines && aux2 == WANTS_LINES;
    self->window = 0;
    self->sent = 0;
    self->wire->baud = self->wire->has_fixed_rate || baud > SIO_BAUD ? SIO_BAUD : baud;

    uint32_t half_bit = (clock_hz + self->wire->baud) / (2 * self->wire->baud);
    uint8_t low = (uint8_t)(half_bit - POKEY_OVERHEAD);
    uint8_t high = (uint8_t)((half_bit - POKEY_OVERHEAD) >> 8);
    const uint8_t values[RELAY_POKEY_VALUES] = {
        low,
        self->uses_lines ? SILENT_WITH_LINES : SILENT,
        high,
        SILENT,
        low,
        SILENT,
        high,
        SILENT,
        TWO_FAST_PAIRS,
    };
    memcpy(pokey_values, values, sizeof values);
    self->character_cycles = 2ULL * FRAME_BITS * half_bit;
    self->free_at = now + (self->uses_lines ? 0 : (cycle_t)SET_UP_MS * SIO_MILLISECOND);
}

void relay_stop(sio_relay *self) {
    self->is_on = self->wire->holds = false;
    self->wire->baud = SIO_BAUD;
}

void relay_take_back(sio_relay *self, unsigned taken) {
    uint64_t unread = (self->sent - taken) & 0xFFFF;
    if (self->may_take_back && unread <= self->sent) {
        self->sent -= unread;
    }
    self->may_take_back = false;
}

void relay_receive(sio_relay *self, uint8_t byte) {
    if (self->backlog == RELAY_BACKLOG_MAX) {
        self->dropped++;
        return;
    }
    self->backlog_bytes[(self->backlog_start + self->backlog++) % RELAY_BACKLOG_MAX] = byte;
    self->wire->holds |= self->uses_lines && self->backlog > HOLD_ABOVE;
}

/* The first grant opens the whole window. */
void relay_grant(sio_relay *self) {
    self->window = self->sent == 0 ? WINDOW : size_min(self->window + GRANT, WINDOW);
}

static size_t limit(const sio_relay *self) {
    bool is_clear = self->wire->output.count < BURST; /* of the reply, too */
    return !self->is_on || !is_clear ? 0 : self->uses_lines ? size_min(self->window, BURST) : BURST;
}

static size_t allowance(const sio_relay *self, cycle_t now) {
    return !self->is_on || now < self->free_at
               ? 0
               : size_min(limit(self),
                          1 + (size_t)((now - self->free_at) / self->character_cycles));
}

size_t relay_room(const sio_relay *self, cycle_t now) {
    return self->input.count == 0 ? allowance(self, now) : 0;
}

void relay_give_input(sio_relay *self, const uint8_t *bytes, size_t count) {
    queue_write(&self->input, bytes, count);
}

size_t relay_take_output(sio_relay *self, uint8_t *bytes, size_t room) {
    size_t count = size_min(room, self->backlog);
    for (size_t i = 0; i < count; i++) {
        bytes[i] = self->backlog_bytes[self->backlog_start++ % RELAY_BACKLOG_MAX];
    }
    self->backlog -= count;
    self->wire->holds &= self->backlog >= RELEASE_BELOW;
    return count;
}

/* A line that was idle has saved up no more than a burst. */
void relay_advance(sio_relay *self, cycle_t now) {
    cycle_t burst_cycles = BURST * self->character_cycles;
    self->free_at = now > self->free_at + burst_cycles ? now - burst_cycles : self->free_at;
    for (size_t count = size_min(allowance(self, now), self->input.count); count > 0; count--) {
        queue_push(&self->wire->output, queue_pop(&self->input));
        self->sent++;
        self->free_at += self->character_cycles;
        self->window -= self->uses_lines;
    }
}

cycle_t relay_next_event(const sio_relay *self, bool port_has_input) {
    return limit(self) > 0 && (port_has_input || self->input.count > 0) ? self->free_at
                                                                        : CYCLE_NEVER;
}
