/* A device's half of NetSIO: the serial bus as UDP datagrams, to an emulator or its hub. */
#ifndef CORE_SIO_NETSIO_H
#define CORE_SIO_NETSIO_H

#include "core/sio/bus.h"

enum {
    NETSIO_BLOCK_MAX = 512,
    NETSIO_ALIVE_MS = 1000,
    NETSIO_LOST_MS = 10000,
};

typedef struct netsio {
    sio_bus *bus;
    void (*send)(struct netsio *self, const uint8_t *datagram, size_t size);
    void (*on_link)(struct netsio *self, bool up); /* also both in turn, for a cold reset */

    bool is_up, in_command, motor_is_on;
    bool blocks_are_padded; /* with a byte of junk, as atari800's are */
    unsigned credit;
    uint32_t told_baud;
    bool proceed, interrupt;
    unsigned bytes_since_hold;
    int last_sync; /* or -1 once anything else has come */
    cycle_t heard_at, greet_at, ask_credit_at;
    size_t count;
    uint8_t frame[SIO_DATA_FRAME_MAX + 1];
} netsio;

/* Set `bus`, `send` and `on_link` first. */
void netsio_start(netsio *self);
void netsio_stop(netsio *self);

void netsio_receive(netsio *self, const uint8_t *datagram, size_t size, cycle_t now);
void netsio_lose_link(netsio *self);

/* Runs the bus and sends what is due. Returns when to call it again. */
cycle_t netsio_run(netsio *self, cycle_t now);

#endif
