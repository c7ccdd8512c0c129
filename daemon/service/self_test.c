#include "daemon/service/self_test.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "core/line/plug.h"
#include "core/machine/caller.h"
#include "core/machine/local_card.h"
#include "core/roms/card/firmware.h"
#include "core/text/atascii.h"
#include "daemon/service/card_builder.h"
#include "host/memory.h"

enum {
    IOCB = 1,
    MODE_CONCURRENT_IO = 13,
    BAUD_19200 = 15,
    NO_TRANSLATION = 32,
    DTR_OFF = 128,
    DVSTAT_CARRIER = 0x08,
    DATA = CALLER_BUFFER + 0x100,
    DATA_SIZE = 256,
};

typedef struct bench {
    xl_machine machine;
    card_model model;
    local_card slot;
    banked_memory banked;
    line_plug plugs[CARD_PORTS];
    printer_paper paper;
    byte_queue printed;
    char fault[128];
} bench;

typedef struct step {
    const char *title;
    bool (*run)(bench *self, const char *device);
    const char *device;
} step;

PRINTF_LIKE(2) static bool fail(bench *self, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(self->fault, sizeof self->fault, format, arguments);
    va_end(arguments);
    return false;
}

static bool succeeded(bench *self, const char *what, int status) {
    if (status < 0) {
        return fail(self, "%s %s at $%04X", what, status == CALLER_HUNG ? "hung" : "crashed",
                    self->machine.cpu.pc);
    }
    return status == CIO_SUCCESS || fail(self, "%s gave error %d", what, status);
}

static bool command(bench *self, const char *what, uint8_t code, uint8_t aux1, const char *device) {
    cio_call call = {.iocb = IOCB, .command = code, .aux1 = aux1, .name = device};
    return succeeded(self, what, caller_cio(&self->machine, &call));
}

static bool transfer(bench *self, uint8_t code, uint16_t length) {
    cio_call call = {.iocb = IOCB, .command = code, .buffer = DATA, .length = length};
    return succeeded(self, code == CIO_GET ? "GET" : "PUT", caller_cio(&self->machine, &call));
}

static bool starts_up(bench *self, const char *device) {
    const uint8_t *ram = self->machine.ram;
    if (!succeeded(self, "start-up", caller_boot(&self->machine))) {
        return false;
    }
    if (!(ram[OS_PDVMSK] & (*device == 'R' ? ram[OS_PDIMSK] : 0xFF) &
          self->slot.device.slot_mask)) {
        return fail(self, "the ROM did not register itself; are its ID bytes $80 and $91?");
    }
    return command(self, "STATUS", CIO_STATUS, 0, device);
}

static bool carrier_is(bench *self, const char *device, bool on) {
    return command(self, "STATUS", CIO_STATUS, 0, device) &&
           ((self->machine.ram[OS_DVSTAT + 1] & DVSTAT_CARRIER) == (on ? DVSTAT_CARRIER : 0) ||
            fail(self, "DCD is %s with DTR %s", on ? "off" : "on", on ? "on" : "off"));
}

static bool lines_loop_back(bench *self, const char *device) {
    return command(self, "OPEN", CIO_OPEN, MODE_CONCURRENT_IO, device) &&
           carrier_is(self, device, true) &&
           command(self, "XIO 34", XIO_CONTROL, DTR_OFF, device) &&
           carrier_is(self, device, false) && command(self, "CLOSE", CIO_CLOSE, 0, device);
}

static bool bytes_loop_back(bench *self, const char *device) {
    uint8_t *data = &self->machine.ram[DATA];
    for (unsigned i = 0; i < DATA_SIZE; i++) {
        data[i] = (uint8_t)i;
    }
    if (!command(self, "XIO 36", XIO_CONFIGURE, BAUD_19200, device) ||
        !command(self, "XIO 38", XIO_TRANSLATE, NO_TRANSLATION, device) ||
        !command(self, "OPEN", CIO_OPEN, MODE_CONCURRENT_IO, device) ||
        !command(self, "XIO 40", XIO_CONCURRENT, 0, device) ||
        !transfer(self, CIO_PUT, DATA_SIZE)) {
        return false;
    }
    memset(data, 0xAA, DATA_SIZE);
    if (!transfer(self, CIO_GET, DATA_SIZE)) {
        return false;
    }
    for (unsigned i = 0; i < DATA_SIZE; i++) {
        if (data[i] != i) {
            return fail(self, "$%02X came back as $%02X", i, data[i]);
        }
    }
    return command(self, "CLOSE", CIO_CLOSE, 0, device);
}

static bool each_byte_loops_back(bench *self, const char *device) {
    uint8_t *data = &self->machine.ram[DATA];
    bool sound = command(self, "OPEN", CIO_OPEN, CIO_MODE_READ | CIO_MODE_WRITE, device);
    for (unsigned i = 0; sound && i < 1U << self->model.antic.settings.data_bits; i++) {
        *data = (uint8_t)i;
        sound = transfer(self, CIO_PUT, 1);
        *data = (uint8_t)~i;
        sound = sound && transfer(self, CIO_GET, 1) &&
                (*data == i || fail(self, "$%02X came back as $%02X", i, *data));
    }
    return sound && command(self, "CLOSE", CIO_CLOSE, 0, device);
}

static bool prints(bench *self, const char *device) {
    static const char LINE[] = "A LINE THAT IS LONGER THAN THE PRINTER HANDLER'S RECORD\r";
    const uint16_t length = sizeof LINE - 1;
    memcpy(&self->machine.ram[DATA], LINE, length);
    self->machine.ram[DATA + length - 1] = ATASCII_EOL;
    if (!command(self, "OPEN", CIO_OPEN, CIO_MODE_WRITE, device) ||
        !transfer(self, CIO_PUT, length) || !command(self, "CLOSE", CIO_CLOSE, 0, device)) {
        return false;
    }
    return (self->printed.count == length && memcmp(self->printed.bytes, LINE, length) == 0) ||
           fail(self, "the printer got %zu bytes that are not the %u sent", self->printed.count,
                length);
}

static bool print(printer_paper *paper, uint8_t byte) {
    return queue_push(&OWNER_OF(paper, bench, paper)->printed, byte);
}

static void eject(printer_paper *paper) {
    (void)paper;
}

static void assemble(bench *self, const spcd_config *settings) {
    card_wiring wiring = {.paper = &self->paper};
    self->paper = (printer_paper){print, eject, NULL};
    for (size_t i = 0; i < CARD_PORTS; i++) {
        line_plug_init(&self->plugs[i], true);
        wiring.lines[i] = &self->plugs[i].line;
        wiring.paced[i] = true;
    }
    bus_card *card = card_builder_make(&self->model, settings, wiring);
    card->ops->reset(card, CARD_POWER_ON);
    local_card_init(&self->slot, card, settings->card.slot);
    if (settings->card.is_banked) {
        memcpy(self->banked.rom, settings->card.banks, BANKED_ROM_SIZE);
        firmware_set_jumpers(self->banked.rom, 0); /* so that P2: is the printer port */
        self->slot.device.banked = &self->banked;
    }
    machine_init(&self->machine, os_builtin, settings->card.clock == CLOCK_PAL);
    machine_plug(&self->machine, &self->slot.device);
}

bool self_test_run(const spcd_config *settings) {
    static const step ANTIC_STEPS[] = {
        {"the OS finds the ROM, and T: answers", starts_up, "T:"},
        {"T: every value loops back", each_byte_loops_back, "T:"},
        {0},
    };
    static const step SPC_STEPS[] = {
        {"the OS finds the ROM, and R: answers", starts_up, "R:"},
        {"R1: DTR loops back to DCD", lines_loop_back, "R1:"},
        {"R1: all 256 values loop back by interrupt at 19200 baud", bytes_loop_back, "R1:"},
        {"R2: DTR loops back to DCD", lines_loop_back, "R2:"},
        {"R2: all 256 values loop back by interrupt at 19200 baud", bytes_loop_back, "R2:"},
        {"P2: a line reaches the printer", prints, "P2:"},
        {0},
    };
    bench *self = must_allocate(sizeof *self);
    assemble(self, settings);
    bool passed = true;
    for (const step *next = settings->card.model == MODEL_ANTIC ? ANTIC_STEPS : SPC_STEPS;
         next->run != NULL; next++) {
        if (!passed) {
            printf("skipped %s\n", next->title);
        } else if (next->run(self, next->device)) {
            printf("ok      %s\n", next->title);
        } else {
            printf("FAILED  %s: %s\n", next->title, self->fault);
            passed = false;
        }
    }
    printf("The self-test %s in slot %u.\n", passed ? "passed" : "failed", settings->card.slot);
    free(self);
    return passed;
}
