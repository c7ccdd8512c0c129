#include "core/machine/pbi_disks.h"

extern const uint8_t disks_rom[];

enum {
    NOT_OURS = 0,
};

static pbi_disks *disks_of(pbi_device *device) {
    return OWNER_OF(device, pbi_disks, device);
}

/* A frame of the wrong size gets the error that it would on the serial bus. */
static uint8_t transfer(xl_machine *machine, disk_drive *drive, const sio_command *command) {
    uint8_t data[ATR_LONG_SECTOR];
    uint8_t direction = machine->ram[OS_DCB + DSTATS];
    uint16_t buffer = machine_peek_word(machine, OS_DCB + DBUFLO);
    size_t size = machine_peek_word(machine, OS_DCB + DBYTLO);
    sio_plan plan = drive_plan(drive, command);
    if (!plan.accepted || plan.to_device != (direction & DCB_WRITES ? size : 0)) {
        return SIO_REFUSED;
    }
    for (size_t i = 0; i < plan.to_device; i++) {
        data[i] = machine_peek(machine, (uint16_t)(buffer + i));
    }
    bool done = drive_run(drive, command, data);
    size = direction & DCB_READS ? size : 0;
    for (size_t i = 0; i < size_min(size, plan.from_device); i++) {
        machine_poke(machine, (uint16_t)(buffer + i), data[i]);
    }
    if (done && size != 0 && size != plan.from_device) {
        return size < plan.from_device ? SIO_BAD_CHECKSUM : SIO_TIMEOUT;
    }
    return done ? SIO_SUCCESS : SIO_FAILED;
}

static void start(pbi_device *device, uint16_t address, uint8_t value, cycle_t now) {
    pbi_disks *self = disks_of(device);
    const uint8_t *dcb = &self->machine->ram[OS_DCB];
    sio_command command = {(uint8_t)(dcb[DDEVIC] + dcb[DUNIT] - 1), dcb[DCOMND], dcb[DAUX1],
                           dcb[DAUX2]};
    unsigned index = command.device - (unsigned)SIO_FIRST_DISK;
    (void)address, (void)value, (void)now;
    self->status = index < SIO_DISKS && self->drives[index]
                       ? transfer(self->machine, self->drives[index], &command)
                       : NOT_OURS;
}

static uint8_t report(pbi_device *device, uint16_t address, cycle_t now) {
    (void)address, (void)now;
    return disks_of(device)->status;
}

static void rest(pbi_device *device, cycle_t now) {
    (void)now;
    device->due = CYCLE_NEVER;
}

bool pbi_disks_plug(pbi_disks *self, xl_machine *machine) {
    static const pbi_device_ops OPS = {report, start, rest, rest};
    self->machine = machine;
    self->device = (pbi_device){.ops = &OPS, .rom = disks_rom, .slot_mask = 0x80};
    while (self->device.slot_mask != 0 && !machine_plug(machine, &self->device)) {
        self->device.slot_mask >>= 1;
    }
    return self->device.slot_mask != 0;
}
