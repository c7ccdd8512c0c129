#include "core/sio/cable.h"

enum {
    /* An ACK may come 1 to 16 ms after its frame, and COMPLETE from 0.25 ms after the ACK's end. */
    SILENCE = 3 * SIO_MILLISECOND,
    BEFORE_COMPLETE = 2 * SIO_MILLISECOND,
    /* Adapters pass bytes on late and in pieces, so a frame is waited for this long. */
    PATIENCE = 100 * SIO_MILLISECOND,
};

void cable_start(sio_cable *self, sio_bus *bus, bool has_command_line) {
    *self = (sio_cable){.bus = bus, .has_command_line = has_command_line};
    bus->wire.has_fixed_rate = !has_command_line;
}

void cable_set_command_line(sio_cable *self, bool asserted, cycle_t now) {
    if (asserted && !self->is_asserted) {
        sio_bus_interrupt(self->bus);
        queue_clear(&self->output);
        self->count = 0;
        self->follows_command_line = true;
    }
    self->released_at = self->is_asserted ? now : self->released_at;
    self->is_asserted = asserted;
}

static void relay_frame(sio_cable *self) {
    for (size_t i = 0; i < self->count && i < sizeof self->frame; i++) {
        relay_receive(&self->bus->adapter.relay, self->frame[i]);
    }
}

void cable_receive(sio_cable *self, const uint8_t *bytes, size_t count, cycle_t now) {
    size_t held_back = self->has_command_line ? 0 : SIO_COMMAND_FRAME;
    self->heard_at = now;
    for (size_t i = 0; i < count; i++) {
        if (sio_bus_is_streaming(self->bus) && self->count >= held_back) {
            if (self->count == held_back) {
                relay_frame(self);
            }
            relay_receive(&self->bus->adapter.relay, bytes[i]);
            self->count = held_back + 1;
        } else if (self->count++ < sizeof self->frame) {
            self->frame[self->count - 1] = bytes[i];
        }
    }
}

static bool is_command_frame(const sio_cable *self) {
    if (self->count != SIO_COMMAND_FRAME) {
        return false;
    }
    if (self->has_command_line) {
        return self->follows_command_line;
    }
    return !(sio_bus_is_streaming(self->bus) || sio_bus_awaited(self->bus) > 0) ||
           sio_bus_would_take(self->bus, self->frame);
}

static bool is_unfinished(const sio_cable *self) {
    if (sio_bus_awaited(self->bus) > 0) {
        return self->count < sio_bus_awaited(self->bus) && !is_command_frame(self);
    }
    return self->follows_command_line && self->count < SIO_COMMAND_FRAME;
}

static void end_frame(sio_cable *self, cycle_t now) {
    uint8_t reply = SIO_SILENCE;
    if (is_command_frame(self)) {
        queue_clear(&self->output);
        reply = sio_bus_command(self->bus, self->frame);
    } else if (sio_bus_awaited(self->bus) > 0) {
        reply = sio_bus_data(self->bus, self->frame, self->count);
    } else if (sio_bus_is_streaming(self->bus) && !self->has_command_line &&
               self->count <= SIO_COMMAND_FRAME) {
        relay_frame(self);
    }
    self->count = 0;
    self->follows_command_line = false;
    if (reply != SIO_SILENCE) {
        queue_push(&self->output, reply);
        self->answer_at = now + BEFORE_COMPLETE;
    }
}

static cycle_t frame_ends_at(const sio_cable *self) {
    if (self->count == 0 || self->is_asserted) {
        return CYCLE_NEVER;
    }
    return cycle_max(self->heard_at + (is_unfinished(self) ? PATIENCE : SILENCE),
                     self->released_at);
}

cycle_t cable_run(sio_cable *self, cycle_t now) {
    byte_queue *answers = &self->bus->wire.output;
    if (now >= frame_ends_at(self)) {
        end_frame(self, now);
    }
    if (now < self->answer_at) {
        return self->answer_at;
    }
    cycle_t next = sio_bus_run(self->bus, now);
    next = answers->count > 0 && sio_bus_is_streaming(self->bus)
               ? cycle_min(next, now + BEFORE_COMPLETE)
               : next;
    while (answers->count > 0 && self->output.count < BOOT850_DOWNLOAD_SIZE + 2) {
        queue_push(&self->output, queue_pop(answers));
    }
    return cycle_min(next, frame_ends_at(self));
}
