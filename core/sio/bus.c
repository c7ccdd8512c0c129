#include "core/sio/bus.h"

#include <string.h>

enum {
    COMPLETE = 'C',
    ERROR = 'E',
    DISK_STATUS = 'S',
    /* The OS asks 28 times. An 850 lets a real drive answer first, and then boots the Atari itself.
     */
    STAND_IN_AFTER = 26,
};

_Static_assert((int)BOOT850_DOWNLOAD_SIZE >= (int)ATR_SECTOR_MAX, "`data` holds any frame");

void sio_bus_init(sio_bus *bus, spc_card *card, unsigned slot, uint32_t clock_hz) {
    bus->wire.baud = SIO_BAUD;
    bus->adapter.card = card;
    bus->adapter.slot = slot;
    bus->adapter.clock_hz = clock_hz;
    bus->adapter.relay.wire = &bus->wire;
}

void sio_bus_power_on(sio_bus *bus, cycle_t now) {
    bus->has_card = adapter_power_on(&bus->adapter, now);
}

void sio_bus_power_off(sio_bus *bus) {
    sio_bus_interrupt(bus);
    bus->has_card = false;
    bus->lonely_disk_calls = 0;
}

void sio_bus_remove_drive(sio_bus *bus, size_t index) {
    if (bus->target == TARGET_DISK && bus->command.device == SIO_FIRST_DISK + index) {
        sio_bus_interrupt(bus);
    }
    bus->drives[index] = NULL;
}

uint8_t sio_checksum(const uint8_t *bytes, size_t count) {
    unsigned sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += bytes[i];
        sum = (sum & 0xFF) + (sum >> 8);
    }
    return (uint8_t)sum;
}

void sio_bus_interrupt(sio_bus *bus) {
    bus->awaits_data = bus->is_working = false;
    queue_clear(&bus->wire.output);
    adapter_interrupt(&bus->adapter);
}

static disk_drive *drive_of(const sio_bus *bus, const sio_command *command) {
    unsigned index = command->device - (unsigned)SIO_FIRST_DISK;
    return index < SIO_DISKS ? bus->drives[index] : NULL;
}

static sio_target target_of(const sio_bus *bus, const sio_command *command) {
    if (drive_of(bus, command) != NULL) {
        return TARGET_DISK;
    }
    if (command->device == SIO_FIRST_DISK) {
        return bus->lonely_disk_calls >= STAND_IN_AFTER ? TARGET_BOOT : TARGET_NONE;
    }
    if (bus->clock != NULL && apetime_takes(command)) {
        return TARGET_CLOCK;
    }
    if (!adapter_has_device(bus->adapter.card, command->device)) {
        return TARGET_NONE;
    }
    return boot850_plan(command).accepted ? TARGET_BOOT : TARGET_CARD;
}

static sio_plan plan_of(const sio_bus *bus, const sio_command *command) {
    switch (target_of(bus, command)) {
    case TARGET_DISK:
        return drive_plan(drive_of(bus, command), command);
    case TARGET_CLOCK:
        return (sio_plan){true, 0, APETIME_SIZE};
    case TARGET_BOOT:
        return boot850_plan(command);
    case TARGET_CARD:
        return adapter_plan(bus->adapter.card, command);
    default:
        return (sio_plan){0};
    }
}

static bool is_sound(const uint8_t *frame, size_t count) {
    return sio_checksum(frame, count - 1) == frame[count - 1];
}

bool sio_bus_would_take(const sio_bus *bus, const uint8_t frame[SIO_COMMAND_FRAME]) {
    return is_sound(frame, SIO_COMMAND_FRAME) &&
           plan_of(bus, &(sio_command){frame[0], frame[1], frame[2], frame[3]}).accepted;
}

/* Standing in lasts for one boot: a later status call starts the count again. */
static void count_lonely_calls(sio_bus *bus, const sio_command *command) {
    bool stands_in = bus->lonely_disk_calls >= STAND_IN_AFTER;
    if (command->device != SIO_FIRST_DISK || (command->code == DISK_STATUS) == stands_in) {
        bus->lonely_disk_calls = 0;
    } else if (!stands_in) {
        bus->lonely_disk_calls++;
    }
}

static void start(sio_bus *bus) {
    bus->awaits_data = false;
    bus->is_working = true;
    if (bus->target == TARGET_CARD) {
        adapter_start(&bus->adapter, &bus->command, bus->data);
    }
}

/* A frame with a bad checksum may be for anyone, so it gets no answer. */
uint8_t sio_bus_command(sio_bus *bus, const uint8_t frame[SIO_COMMAND_FRAME]) {
    sio_command command = {frame[0], frame[1], frame[2], frame[3]};
    sio_bus_interrupt(bus);
    if (!is_sound(frame, SIO_COMMAND_FRAME)) {
        return SIO_SILENCE;
    }
    count_lonely_calls(bus, &command);
    sio_target target = target_of(bus, &command);
    bool needs_card = target == TARGET_BOOT || target == TARGET_CARD;
    if (needs_card && !bus->has_card) {
        bus->claim(bus);
    }
    if (target == TARGET_NONE || (needs_card && !bus->has_card)) {
        return SIO_SILENCE;
    }
    bus->target = target;
    bus->command = command;
    bus->plan = plan_of(bus, &command);
    if (!bus->plan.accepted) {
        return SIO_NAK;
    }
    memset(bus->data, 0, bus->plan.from_device);
    bus->awaits_data = bus->plan.to_device > 0;
    if (!bus->awaits_data) {
        start(bus);
    }
    return SIO_ACK;
}

uint8_t sio_bus_data(sio_bus *bus, const uint8_t *frame, size_t count) {
    size_t awaited = sio_bus_awaited(bus);
    bus->awaits_data = false;
    if (awaited == 0) {
        return SIO_SILENCE;
    }
    if (count != awaited || !is_sound(frame, count)) {
        return SIO_NAK;
    }
    memcpy(bus->data, frame, count - 1);
    start(bus);
    return SIO_ACK;
}

size_t sio_bus_awaited(const sio_bus *bus) {
    return bus->awaits_data ? bus->plan.to_device + 1 : 0;
}

bool sio_bus_is_streaming(const sio_bus *bus) {
    return bus->adapter.relay.is_on;
}

static void answer(sio_bus *bus, bool succeeded) {
    bus->is_working = false;
    queue_push(&bus->wire.output, succeeded ? COMPLETE : ERROR);
    if (bus->plan.from_device > 0) {
        queue_write(&bus->wire.output, bus->data, bus->plan.from_device);
        queue_push(&bus->wire.output, sio_checksum(bus->data, bus->plan.from_device));
    }
}

/* A cable carries no RESET, but a computer that fetches the handler is starting afresh. */
static void note_restart(sio_bus *bus) {
    if (bus->has_card && bus->command.code == BOOT850_GET_HANDLER) {
        for (size_t i = 0; i < CARD_PORTS; i++) {
            acia6551_announce_reset(&bus->adapter.card->acia[i]);
        }
    }
}

cycle_t sio_bus_run(sio_bus *bus, cycle_t now) {
    cycle_t next = bus->has_card ? adapter_run(&bus->adapter, now) : CYCLE_NEVER;
    if (!bus->is_working) {
        return next;
    }
    if (bus->target == TARGET_DISK) {
        answer(bus, drive_run(drive_of(bus, &bus->command), &bus->command, bus->data));
    } else if (bus->target == TARGET_CLOCK) {
        apetime_read(bus->clock, bus->data);
        answer(bus, true);
    } else if (bus->target == TARGET_BOOT) {
        boot850_run(&bus->command, bus->data);
        note_restart(bus);
        answer(bus, true);
    } else if (bus->adapter.outcome != SIO_OUTCOME_PENDING) {
        answer(bus, bus->adapter.outcome == SIO_OUTCOME_COMPLETE);
    }
    return next;
}
