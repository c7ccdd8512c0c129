/*
 * The serial bus on an SIO2PC cable: finds frames among the bytes, and keeps the pauses that the
 * Atari needs before each answer.
 *
 * A command frame is five bytes and then silence. If the cable has a command line, that must have
 * been asserted for them. If not, they must also follow silence, and in a stream they must be a
 * command that we take.
 */
#ifndef CORE_SIO_CABLE_H
#define CORE_SIO_CABLE_H

#include "core/sio/bus.h"

typedef struct sio_cable {
    sio_bus *bus;
    bool has_command_line;
    byte_queue output; /* to be written now */

    bool is_asserted, follows_command_line;
    cycle_t heard_at, released_at, answer_at;
    size_t count; /* since the last silence */
    uint8_t frame[SIO_DATA_FRAME_MAX];
} sio_cable;

void cable_start(sio_cable *self, sio_bus *bus, bool has_command_line);
void cable_set_command_line(sio_cable *self, bool asserted, cycle_t now);
void cable_receive(sio_cable *self, const uint8_t *bytes, size_t count, cycle_t now);

/* Runs the bus, and returns when to call it again. */
cycle_t cable_run(sio_cable *self, cycle_t now);

#endif
