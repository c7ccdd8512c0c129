/*
 * The serial bus's side of a stream: pacing, flow control, and how much the Atari has read.
 * docs/reference/sio.md has what our handler adds to the 850's protocol.
 */
#ifndef CORE_SIO_RELAY_H
#define CORE_SIO_RELAY_H

#include "core/base/queue.h"

enum {
    RELAY_POKEY_VALUES = 9,
    RELAY_BACKLOG_MAX = 65536,
};

/* A transport, as what is behind it sees it. */
typedef struct sio_wire {
    bool has_lines;      /* MOTOR, PROCEED and INTERRUPT */
    bool has_fixed_rate; /* it must stay at the bus's own, to see the next command frame */
    uint32_t baud;
    bool holds;        /* the Atari should pause its output */
    byte_queue output; /* to the Atari */
} sio_wire;

typedef struct sio_relay {
    sio_wire *wire;
    bool is_on, uses_lines;
    cycle_t character_cycles, free_at;
    size_t window;

    byte_queue input; /* from the port, and waiting for its time on the wire */
    uint64_t sent;    /* in this stream; after it, how many of them the program has had */
    bool may_take_back;

    uint64_t dropped;
    size_t backlog, backlog_start;
    uint8_t backlog_bytes[RELAY_BACKLOG_MAX];
} sio_relay;

void relay_reset(sio_relay *self);
void relay_start(sio_relay *self, uint32_t baud, uint8_t aux2, uint32_t clock_hz, cycle_t now,
                 uint8_t pokey_values[RELAY_POKEY_VALUES]);
void relay_stop(sio_relay *self);

/* The Atari's program has had this many of the last stream's bytes, modulo 65536. */
void relay_take_back(sio_relay *self, unsigned taken);

/* From the Atari. */
void relay_receive(sio_relay *self, uint8_t byte);
void relay_grant(sio_relay *self);

/* From and to the port. */
size_t relay_room(const sio_relay *self, cycle_t now);
void relay_give_input(sio_relay *self, const uint8_t *bytes, size_t count);
size_t relay_take_output(sio_relay *self, uint8_t *bytes, size_t room);

void relay_advance(sio_relay *self, cycle_t now);
cycle_t relay_next_event(const sio_relay *self, bool port_has_input);

#endif
