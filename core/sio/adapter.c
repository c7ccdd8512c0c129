#include "core/sio/adapter.h"

#include <string.h>

#include "core/text/atascii.h"

enum {
    CONTROL = 'A',
    CONFIGURE = 'B',
    STATUS = 'S',
    WRITE = 'W',
    STREAM = 'X',
    END_STREAM = 'x', /* our handler's own */

    SERIAL_FRAME = 64,
    SERIAL_STATUS = 2,
    PRINTER_FRAME = 40,
    PRINTER_STATUS = 4,
    SIDEWAYS_FRAME = 29, /* the 820's; the 1029 takes 40 either way */
    NORMAL_PRINT = 'N',
    SIDEWAYS_PRINT = 'S',
    PRINTER_UNIT = 2, /* which both ROMs answer to */
    MONITOR_DCD = 0x01,
    MONITOR_DSR = 0x04,

    IOCB = 1,
    MODE_CONCURRENT_IO = 13,
    NO_TRANSLATION = 32,
    ROM_BUFFER = 32,
    DRIVER_TIMEOUT = 30,
    NOT_BROKEN = 0x80,
    DATA = CALLER_BUFFER + 0x100,
    INPUT_RING = CALLER_BUFFER + 0x200,

    LEAD_CYCLES = 8000,    /* by which a call may run ahead of the wall clock */
    SLICE_CYCLES = 100000, /* the most in one run */
    TICK_CYCLES = 3600,    /* between runs while there is work */
};

static const char *const NAMES[] = {NULL, "R1:", "R2:"};

static bool is_printer(const sio_command *command) {
    return command->device < SIO_FIRST_SERIAL;
}

static unsigned unit_of(const sio_command *command) {
    return command->device - SIO_FIRST_SERIAL + 1U;
}

static unsigned printer_traits(const spc_card *card) {
    return printer_paper_note(card->printer.paper, NOTE_NOTHING);
}

bool adapter_has_device(const spc_card *card, uint8_t device) {
    if (device < SIO_PRINTER || device >= SIO_FIRST_SERIAL || card->printer.paper == NULL) {
        return device >= SIO_FIRST_SERIAL && device < SIO_FIRST_SERIAL + CARD_PORTS;
    }
    unsigned unit = device - SIO_PRINTER + 1U;
    return unit <= PRINTER_UNIT || unit == (printer_traits(card) & TRAIT_UNIT);
}

/* 0 for a frame that the printer refuses. */
static uint8_t printer_frame(const spc_card *card, const sio_command *command) {
    unsigned traits = printer_traits(card);
    if (command->aux1 == SIDEWAYS_PRINT && (traits & TRAIT_SIDEWAYS)) {
        return (traits & TRAIT_UNIT) == 1 ? SIDEWAYS_FRAME : PRINTER_FRAME;
    }
    return command->aux1 == NORMAL_PRINT ? PRINTER_FRAME : 0;
}

sio_plan adapter_plan(const spc_card *card, const sio_command *command) {
    if (is_printer(command)) {
        uint8_t frame = command->code == WRITE ? printer_frame(card, command) : 0;
        return command->code == STATUS ? (sio_plan){true, 0, PRINTER_STATUS}
                                       : (sio_plan){frame > 0, frame, 0};
    }
    switch (command->code) {
    case STATUS:
        return (sio_plan){true, 0, SERIAL_STATUS};
    case WRITE:
        return (sio_plan){command->aux1 <= SERIAL_FRAME, command->aux1 > 0 ? SERIAL_FRAME : 0, 0};
    case STREAM:
        return (sio_plan){true, 0, RELAY_POKEY_VALUES};
    default:
        return (sio_plan){command->code == CONTROL || command->code == CONFIGURE ||
                              command->code == END_STREAM,
                          0, 0};
    }
}

bool adapter_power_on(sio_adapter *self, cycle_t now) {
    xl_machine *machine = &self->machine;
    self->outcome = SIO_OUTCOME_NONE;
    self->call = CALL_NONE;
    self->open_unit = 0;
    self->streamed = NULL;
    memset(self->monitored, 0, sizeof self->monitored);
    relay_reset(&self->relay);
    self->card->base.ops->reset(&self->card->base, CARD_POWER_ON);
    local_card_init(&self->device, &self->card->base, self->slot);
    machine_init(machine, os_builtin, self->clock_hz == CLOCK_PAL_HZ);
    machine_doze(machine, self->card->base.now);
    machine_plug(machine, &self->device.device);
    bool started = caller_boot(machine) == CIO_SUCCESS;
    for (unsigned unit = 1; started && unit <= CARD_PORTS; unit++) {
        cio_call call = {
            .iocb = IOCB, .command = XIO_TRANSLATE, .aux1 = NO_TRANSLATION, .name = NAMES[unit]};
        started = caller_cio(machine, &call) == CIO_SUCCESS;
    }
    self->offset = machine->cpu.cycle - now;
    return started;
}

void adapter_start(sio_adapter *self, const sio_command *command, uint8_t *data) {
    self->command = *command;
    self->data = data;
    self->written = 0;
    self->outcome = SIO_OUTCOME_PENDING;
}

void adapter_interrupt(sio_adapter *self) {
    relay_stop(&self->relay);
    self->outcome = SIO_OUTCOME_NONE;
    self->call_is_stale = true;
    if (self->call == CALL_DRIVER) {
        self->machine.ram[OS_BRKKEY] = 0;
    }
}

void adapter_ring(sio_adapter *self) {
    self->device.device.due = 0;
}

static bool call_cio(sio_adapter *self, adapter_call kind, cio_call call) {
    call.iocb = IOCB;
    self->call = kind;
    caller_start_cio(&self->machine, &call);
    return true;
}

/* The ROM's serial write stops after an EOL and the 850's does not, so it may take several calls.
 */
static size_t next_piece(const sio_adapter *self) {
    if (is_printer(&self->command)) {
        return printer_frame(self->card, &self->command);
    }
    const uint8_t *rest = &self->data[self->written];
    const uint8_t *eol = memchr(rest, ATASCII_EOL, self->command.aux1 - self->written);
    return eol != NULL ? (size_t)(eol - rest) + 1 : self->command.aux1 - self->written;
}

static void note_to_printer(sio_adapter *self, size_t size) {
    const uint8_t *eol = memchr(self->data, ATASCII_EOL, size);
    size_t frame = (eol != NULL ? (size_t)(eol - self->data) : size) |
                   (self->command.aux1 == SIDEWAYS_PRINT ? NOTE_SIDEWAYS : 0);
    printer_paper_note(self->card->printer.paper,
                       self->command.code == STATUS ? NOTE_STATUS : (uint8_t)frame);
}

static bool call_driver(sio_adapter *self) {
    const sio_command *command = &self->command;
    size_t size = command->code == WRITE ? next_piece(self) : 0;
    const uint8_t dcb[] = {
        [DDEVIC] = command->device,
        [DUNIT] = is_printer(command) ? PRINTER_UNIT : (uint8_t)unit_of(command),
        [DCOMND] = command->code,
        [DSTATS] = command->code == WRITE    ? DCB_WRITES
                   : command->code == STATUS ? DCB_READS
                                             : 0,
        [DBUFLO + 1] = DATA >> 8,
        [DTIMLO] = DRIVER_TIMEOUT,
        [DBYTLO] = (uint8_t)size,
        [DAUX1] = is_printer(command) && size > 0 ? NORMAL_PRINT : command->aux1,
        [DAUX2] = command->aux2,
    };
    memcpy(&self->machine.ram[OS_DCB], dcb, sizeof dcb);
    memcpy(&self->machine.ram[DATA], &self->data[self->written], size);
    self->written += size;
    if (is_printer(command)) {
        note_to_printer(self, size);
    }
    if (command->code == CONFIGURE) {
        self->monitored[unit_of(command) - 1] = command->aux2;
    }
    self->call = CALL_DRIVER;
    machine_call(&self->machine, OS_SIOV);
    return true;
}

/* No call waits: each asks only for what the ROM's buffers have, or have room for. */
static bool call_for_stream(sio_adapter *self, cycle_t now) {
    sio_relay *relay = &self->relay;
    size_t count = size_min(self->rom_input, relay_room(relay, now));
    if (count > 0) {
        self->rom_input -= count;
        return call_cio(self, CALL_GET,
                        (cio_call){.command = CIO_GET, .buffer = DATA, .length = (uint16_t)count});
    }
    count = relay_take_output(relay, &self->machine.ram[DATA], self->rom_output_room);
    if (count > 0) {
        self->rom_output_room -= count;
        return call_cio(self, CALL_PUT,
                        (cio_call){.command = CIO_PUT, .buffer = DATA, .length = (uint16_t)count});
    }
    if (self->should_count) {
        self->should_count = false;
        return call_cio(self, CALL_COUNT, (cio_call){.command = CIO_STATUS});
    }
    return !relay->is_on && relay->backlog == 0 &&
           call_cio(self, CALL_CLOSE, (cio_call){.command = CIO_CLOSE});
}

/* The ROM's own CLOSE would say so too, but only once all of the stream's output has gone. */
static bool a_monitored_line_is_off(const sio_adapter *self, unsigned unit) {
    const serial_line *line = self->card->acia[unit - 1].line;
    unsigned signals = line->ops->signals(line);
    return self->monitored[unit - 1] &
           ((signals & LINE_DCD ? 0 : MONITOR_DCD) | (signals & LINE_DSR ? 0 : MONITOR_DSR));
}

/* What the Atari's program has not had of the last stream starts that port's next one. */
static void give_back_unread(sio_adapter *self) {
    if (self->streamed != NULL) {
        uint64_t read = self->streamed->characters_read - self->read_before_stream;
        acia6551_unread(self->streamed, (size_t)(read - self->relay.sent));
        self->streamed = NULL;
    }
}

/* Returns false if there is nothing for the 6502 to do. */
static bool start_call(sio_adapter *self, cycle_t now) {
    const sio_command *command = &self->command;
    self->machine.ram[OS_BRKKEY] = NOT_BROKEN;
    self->call_is_stale = false;
    if (self->outcome == SIO_OUTCOME_PENDING && command->code == END_STREAM) {
        relay_take_back(&self->relay, command->aux1 | (unsigned)command->aux2 << 8);
        self->outcome = a_monitored_line_is_off(self, unit_of(command)) ? SIO_OUTCOME_ERROR
                                                                        : SIO_OUTCOME_COMPLETE;
    }
    if (self->open_unit != 0) {
        return call_for_stream(self, now);
    }
    if (self->outcome != SIO_OUTCOME_PENDING) {
        return false;
    }
    give_back_unread(self);
    if (command->code != STREAM) {
        return call_driver(self);
    }
    self->open_unit = unit_of(command);
    self->streamed = &self->card->acia[self->open_unit - 1];
    self->read_before_stream = self->streamed->characters_read;
    self->relay.sent = 0;
    return call_cio(self, CALL_OPEN,
                    (cio_call){.command = CIO_OPEN,
                               .aux1 = MODE_CONCURRENT_IO,
                               .name = NAMES[self->open_unit]});
}

static void finish_command(sio_adapter *self, bool succeeded, cycle_t now) {
    const sio_command *command = &self->command;
    if (self->call_is_stale || (succeeded && command->code == WRITE && !is_printer(command) &&
                                self->written < command->aux1)) {
        return;
    }
    self->outcome = succeeded ? SIO_OUTCOME_COMPLETE : SIO_OUTCOME_ERROR;
    if (command->code == STATUS) {
        memcpy(self->data, &self->machine.ram[OS_DVSTAT], PRINTER_STATUS);
    } else if (command->code == STREAM && succeeded) {
        relay_start(&self->relay, self->streamed->settings.baud, command->aux2, self->clock_hz, now,
                    self->data);
    }
}

static void finish_call(sio_adapter *self, cycle_t now) {
    xl_machine *machine = &self->machine;
    bool succeeded = machine->cpu.y == CIO_SUCCESS;
    adapter_call call = self->call;
    self->call = CALL_NONE;
    self->should_count |= call != CALL_COUNT;
    if (call == CALL_OPEN && succeeded) {
        self->rom_input = self->rom_output_room = 0;
        call_cio(self, CALL_CONCURRENT,
                 (cio_call){.command = XIO_CONCURRENT,
                            .aux1 = MODE_CONCURRENT_IO,
                            .buffer = INPUT_RING,
                            .length = ROM_BUFFER});
    } else if (call == CALL_OPEN || call == CALL_CONCURRENT || call == CALL_DRIVER) {
        finish_command(self, succeeded, now);
    } else if (call == CALL_COUNT) {
        self->rom_input = machine->ram[OS_DVSTAT + 1];
        self->rom_output_room = ROM_BUFFER - size_min(machine->ram[OS_DVSTAT + 3], ROM_BUFFER);
    } else if (call == CALL_GET) {
        relay_give_input(&self->relay, &machine->ram[DATA],
                         machine_peek_word(machine, OS_IOCB + IOCB * IOCB_SIZE + ICBLL));
    } else if (call == CALL_CLOSE) {
        self->open_unit = 0;
    }
}

/* Returns false when the machine has nothing to do before `until`. */
static bool work(sio_adapter *self, cycle_t now, cycle_t until) {
    xl_machine *machine = &self->machine;
    if (self->call != CALL_NONE) {
        machine_stop stop = machine_run(machine, until + LEAD_CYCLES);
        if (stop == MACHINE_HOST_CALL && machine->service == OS_SERVICE_READY) {
            finish_call(self, now);
        }
        return stop == MACHINE_HOST_CALL;
    }
    if (!machine_is_idle(machine) || !machine_doze(machine, machine->cpu.cycle)) {
        self->should_count = true; /* an interrupt, an instruction at a time */
        return machine->cpu.cycle < until + LEAD_CYCLES &&
               machine_run(machine, machine->cpu.cycle + 1) != MACHINE_JAMMED;
    }
    return start_call(self, now) || !machine_doze(machine, cycle_max(until, machine->cpu.cycle));
}

cycle_t adapter_run(sio_adapter *self, cycle_t now) {
    xl_machine *machine = &self->machine;
    if (self->call == CALL_NONE && machine_is_idle(machine)) {
        /* What came from outside came now, and not when the machine last ran. */
        cycle_t due = self->device.device.due;
        self->device.device.due =
            due == 0 ? cycle_min(self->card->base.next_event, now + self->offset) : due;
        machine_doze(machine, cycle_max(now + self->offset, machine->cpu.cycle));
    }
    if (now + self->offset > machine->cpu.cycle + SLICE_CYCLES) {
        self->offset =
            machine->cpu.cycle + SLICE_CYCLES - now; /* the host is too slow to catch up */
    }
    relay_advance(&self->relay, now);
    while (work(self, now, now + self->offset)) {
    }
    relay_advance(&self->relay, now);
    cycle_t due = self->device.device.due;
    if (machine->cpu.jammed) {
        self->outcome = self->outcome == SIO_OUTCOME_PENDING ? SIO_OUTCOME_ERROR : self->outcome;
        return CYCLE_NEVER;
    }
    bool is_busy = self->call != CALL_NONE || !machine_is_idle(machine);
    cycle_t next = is_busy              ? now
                   : due == CYCLE_NEVER ? due
                                        : cycle_max(due, now + self->offset) - self->offset;
    next = cycle_min(next, relay_next_event(&self->relay, self->rom_input > 0));
    return cycle_max(next, now + TICK_CYCLES);
}
