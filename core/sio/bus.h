/*
 * The devices on the serial bus, behind its frames: disks, a clock, and the card as an 850.
 *
 * A transport reports the command line, whole frames and a stream's bytes. It sends the ACK or NAK
 * that a frame is answered with, and after that whatever appears in `wire.output`.
 */
#ifndef CORE_SIO_BUS_H
#define CORE_SIO_BUS_H

#include "core/sio/adapter.h"
#include "core/sio/apetime.h"
#include "core/sio/boot850.h"
#include "core/sio/drive.h"

enum {
    SIO_COMMAND_FRAME = 5,
    SIO_DATA_FRAME_MAX = ATR_SECTOR_MAX + 1, /* to a device, with its checksum */
    SIO_SILENCE = 0,
    SIO_ACK = 'A',
    SIO_NAK = 'N',
};

typedef enum sio_target {
    TARGET_NONE,
    TARGET_DISK,
    TARGET_CLOCK,
    TARGET_BOOT,
    TARGET_CARD,
} sio_target;

typedef struct sio_bus {
    disk_drive *drives[SIO_DISKS]; /* NULL where there is none */
    wall_clock clock;              /* NULL for no APETime */

    /* Asks for the card. The owner calls sio_bus_power_on if it may have it. */
    void (*claim)(struct sio_bus *bus);
    bool has_card;

    sio_wire wire;
    sio_target target;
    sio_command command;
    sio_plan plan;
    bool awaits_data, is_working;
    unsigned lonely_disk_calls;
    uint8_t data[BOOT850_DOWNLOAD_SIZE];
    sio_adapter adapter;
} sio_bus;

void sio_bus_init(sio_bus *bus, spc_card *card, unsigned slot, uint32_t clock_hz);
void sio_bus_power_on(sio_bus *bus, cycle_t now); /* `has_card` says whether it worked */
void sio_bus_power_off(sio_bus *bus);

void sio_bus_remove_drive(sio_bus *bus, size_t index);

uint8_t sio_checksum(const uint8_t *bytes, size_t count);

/* The command line is asserted, or the computer was reset: whatever went on is over. */
void sio_bus_interrupt(sio_bus *bus);

/* Whether the frame is sound, and a command that one of our devices takes. It changes nothing. */
bool sio_bus_would_take(const sio_bus *bus, const uint8_t frame[SIO_COMMAND_FRAME]);

/* Both return SIO_ACK, SIO_NAK or SIO_SILENCE. */
uint8_t sio_bus_command(sio_bus *bus, const uint8_t frame[SIO_COMMAND_FRAME]);
uint8_t sio_bus_data(sio_bus *bus, const uint8_t *frame, size_t count);

/* The size of the data frame that is due, with its checksum; or 0. */
size_t sio_bus_awaited(const sio_bus *bus);

bool sio_bus_is_streaming(const sio_bus *bus);

/* Does the work, and returns when to call it again. */
cycle_t sio_bus_run(sio_bus *bus, cycle_t now);

#endif
