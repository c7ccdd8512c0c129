/*
 * The card as an Atari 850 with a printer. The card's own ROM does the work, on an XL of ours: a
 * command becomes a device control block, and a stream is the ROM's concurrent mode.
 *
 * Its time is the wall clock's, in cycles. Use: adapter_power_on; adapter_start for a command that
 * adapter_plan accepted; adapter_run whenever anything has happened, and at the time it returns.
 */
#ifndef CORE_SIO_ADAPTER_H
#define CORE_SIO_ADAPTER_H

#include "core/card/card.h"
#include "core/machine/caller.h"
#include "core/machine/local_card.h"
#include "core/sio/command.h"
#include "core/sio/relay.h"

typedef enum adapter_call {
    CALL_NONE,
    CALL_DRIVER,
    CALL_OPEN,
    CALL_CONCURRENT,
    CALL_COUNT,
    CALL_GET,
    CALL_PUT,
    CALL_CLOSE,
} adapter_call;

typedef struct sio_adapter {
    spc_card *card;
    unsigned slot;
    uint32_t clock_hz;
    sio_relay relay;

    sio_command command;
    uint8_t *data;
    sio_outcome outcome;
    size_t written;

    adapter_call call; /* that the 6502 is in */
    bool call_is_stale;
    unsigned open_unit; /* whose IOCB is open, or 0 */
    bool should_count;
    size_t rom_input, rom_output_room;

    acia6551 *streamed; /* the last stream's, until it has been given its unread bytes back */
    uint64_t read_before_stream;
    uint8_t monitored[CARD_PORTS]; /* CONFIGURE's AUX2 */

    cycle_t offset; /* from the wall clock to the machine's */
    local_card device;
    xl_machine machine;
} sio_adapter;

/* Set `card`, `slot`, `clock_hz` and the relay's `wire` first. False if the ROM does not start. */
bool adapter_power_on(sio_adapter *self, cycle_t now);

bool adapter_has_device(const spc_card *card, uint8_t device);
sio_plan adapter_plan(const spc_card *card, const sio_command *command);

/* `data` is the command's frame, in either direction. `outcome` says when it is done. */
void adapter_start(sio_adapter *self, const sio_command *command, uint8_t *data);

/* Ends a stream, and gives up a command. What was sent in the stream still goes out. */
void adapter_interrupt(sio_adapter *self);

/* Something has come to the card from outside. */
void adapter_ring(sio_adapter *self);

cycle_t adapter_run(sio_adapter *self, cycle_t now);

#endif
