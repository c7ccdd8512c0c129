#include "core/machine/pbi_disks.h"

#include "core/machine/internal.h"

/* As in core/roms/disks/disks.s. */
enum {
    HAS_FOLDER = 0xD101,
    NOT_OURS = 0,
    BUSY = 0xFF,
};

static pbi_disks *disks_of(pbi_device *device) {
    return OWNER_OF(device, pbi_disks, device);
}

/* A frame of the wrong size gets the error that it would on the serial bus. */
static uint8_t deliver(xl_machine *machine, const uint8_t *data, size_t count) {
    bool reads = machine->ram[OS_DCB + DSTATS] & DCB_READS;
    uint16_t buffer = machine_peek_word(machine, OS_DCB + DBUFLO);
    size_t size = reads ? machine_peek_word(machine, OS_DCB + DBYTLO) : 0;
    for (size_t i = 0; i < size_min(size, count); i++) {
        machine_poke(machine, (uint16_t)(buffer + i), data[i]);
    }
    return size == 0 || size == count ? SIO_SUCCESS : size < count ? SIO_BAD_CHECKSUM : SIO_TIMEOUT;
}

static uint8_t transfer(xl_machine *machine, disk_drive *drive, const sio_command *command) {
    uint8_t data[ATR_SECTOR_MAX];
    bool writes = machine->ram[OS_DCB + DSTATS] & DCB_WRITES;
    uint16_t buffer = machine_peek_word(machine, OS_DCB + DBUFLO);
    size_t size = writes ? machine_peek_word(machine, OS_DCB + DBYTLO) : 0;
    sio_plan plan = drive_plan(drive, command);
    if (!plan.accepted || plan.to_device != size) {
        return SIO_REFUSED;
    }
    for (size_t i = 0; i < plan.to_device; i++) {
        data[i] = machine_peek(machine, (uint16_t)(buffer + i));
    }
    bool done = drive_run(drive, command, data);
    uint8_t status = deliver(machine, data, plan.from_device);
    return done ? status : SIO_FAILED;
}

static uint8_t serve(pbi_disks *self, const sio_command *command, cycle_t now) {
    unsigned index = command->device - (unsigned)SIO_FIRST_DISK;
    if (self->clock != NULL && apetime_takes(command)) {
        uint8_t time[APETIME_SIZE];
        apetime_read(self->clock, time);
        return deliver(self->machine, time, sizeof time);
    }
    if (index >= SIO_DISKS || self->drives[index] == NULL) {
        return NOT_OURS;
    }
    if (drive_writes(command) && self->holds_writes) {
        return BUSY;
    }
    self->written_at = drive_writes(command) ? now : self->written_at;
    return transfer(self->machine, self->drives[index], command);
}

static void start(pbi_device *device, uint16_t address, uint8_t value, cycle_t now) {
    pbi_disks *self = disks_of(device);
    const uint8_t *dcb = &self->machine->ram[OS_DCB];
    sio_command command = {(uint8_t)(dcb[DDEVIC] + dcb[DUNIT] - 1), dcb[DCOMND], dcb[DAUX1],
                           dcb[DAUX2]};
    (void)address, (void)value;
    self->status = serve(self, &command, now);
}

static uint8_t report(pbi_device *device, uint16_t address, cycle_t now) {
    (void)now;
    return address == HAS_FOLDER ? disks_of(device)->has_folder : disks_of(device)->status;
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
