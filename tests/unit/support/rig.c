#include "tests/unit/support/rig.h"

#include "core/roms/card/firmware.h"

enum {
    PDVS = 0xD1FF,
    TIMER_1024 = 0xD197,
    FRAME = 29868,
};

static const struct {
    const char *title;
    unsigned slot, unit;
} VARIANTS[] = {
    {"extended, slot 1, R1", 1, 1},   {"extended, slot 6, R2", 6, 2},
    {"extended, slot 0, R1", 0, 1},   {"compatible, slot 1, R1", 1, 1},
    {"compatible, slot 7, R2", 7, 2}, {"strict, slot 4, R1", 4, 1},
    {"strict, slot 0, R2", 0, 2},
};

static size_t variant;
test_rig rig;

void make_banked(local_card *device, spc_card *card, banked_memory *memory) {
    memset(memory, 0xA5, sizeof *memory);
    memcpy(memory->rom, firmware_extended, BANKED_ROM_SIZE);
    memory->page = 0;
    device->device.banked = memory;
    card->base.rom = memory->rom;
}

int rig_setup(void **state) {
    (void)state;
    unsigned unit = VARIANTS[variant].unit;
    rig.slot = VARIANTS[variant].slot;
    rig.strict = *VARIANTS[variant].title == 's';
    rig.extended = *VARIANTS[variant].title == 'e';
    rig.buffer_size = rig.extended ? 255 : 32;
    rig.unit = unit;
    rig.name = unit == 1 ? "R1:" : "R2:";
    rig.other_name = unit == 1 ? "R2:" : "R1:";
    rig.line = &rig.lines[unit - 1];
    rig.other_line = &rig.lines[2 - unit];
    rig.acia = unit == 1 ? CARD_ACIA1 : CARD_ACIA2;
    rig.ram = rig.machine.ram;

    test_line_init(&rig.lines[0]);
    test_line_init(&rig.lines[1]);
    test_paper_init(&rig.paper);
    card_init(&rig.card, &(card_wiring){rig.strict ? firmware_strict : firmware_compatible,
                                        CLOCK_NTSC_HZ,
                                        {&rig.lines[0].line, &rig.lines[1].line},
                                        {true, true},
                                        &rig.paper.paper});
    memset(rig.card.riot.ram, 0xA5, RIOT_RAM_SIZE); /* RAM powers up with anything in it */
    local_card_init(&rig.device, &rig.card.base, rig.slot);
    if (rig.extended) {
        make_banked(&rig.device, &rig.card, &rig.banked);
    }
    machine_init(&rig.machine, rig.os, false);
    machine_plug(&rig.machine, &rig.device.device);
    int status = caller_boot(&rig.machine);
    store(TIMER_1024, 0xFF); /* how much of it is left depends on the OS */
    return status == CIO_SUCCESS ? 0 : -1;
}

static const uint8_t *real_os(void) {
    static uint8_t rom[OS_ROM_SIZE];
    const char *path = getenv("SPC_XL_OS");
    if (path == NULL) {
        print_message("SPC_XL_OS does not name an XL OS\n");
        exit(EXIT_SKIPPED);
    }
    FILE *file = fopen(path, "rb");
    if (file == NULL || fread(rom, 1, sizeof rom, file) != sizeof rom) {
        print_error("cannot read 16 KB from %s\n", path);
        exit(EXIT_FAILURE);
    }
    fclose(file);
    return rom;
}

int rig_run(const struct CMUnitTest *tests, size_t count) {
    int failures = 0;
    rig.os = getenv("SPC_UNDER_REAL_OS") ? real_os() : os_builtin;
    for (variant = 0; variant < COUNT_OF(VARIANTS); variant++) {
        print_message("%s\n", VARIANTS[variant].title);
        struct CMUnitTest *chosen = calloc(count, sizeof *chosen);
        size_t chosen_count = 0;
        for (size_t i = 0; i < count; i++) {
            const char *roms = tests[i].initial_state; /* their first letters */
            if (roms == NULL || strchr(roms, *VARIANTS[variant].title) != NULL) {
                chosen[chosen_count++] = tests[i];
            }
        }
        failures +=
            _cmocka_run_group_tests(VARIANTS[variant].title, chosen, chosen_count, NULL, NULL);
        free(chosen);
    }
    return failures != 0;
}

int xio_on(unsigned iocb, const char *name, int command, int aux1, int aux2) {
    return caller_cio(&rig.machine, &(cio_call){iocb, command, aux1, aux2, name});
}

int xio(int command, int aux1, int aux2) {
    return xio_on(IOCB, rig.name, command, aux1, aux2);
}

int open_port(int mode) {
    return xio(CIO_OPEN, mode, 0);
}

int close_port(void) {
    return xio(CIO_CLOSE, 0, 0);
}

int put(const uint8_t *bytes, size_t count) {
    memcpy(&rig.ram[DATA], bytes, count);
    return caller_cio(&rig.machine, &(cio_call){IOCB, CIO_PUT, .buffer = DATA, .length = count});
}

int get(size_t count) {
    return caller_cio(&rig.machine, &(cio_call){IOCB, CIO_GET, .buffer = DATA, .length = count});
}

const uint8_t *status(void) {
    assert_int_equal(xio(CIO_STATUS, 0, 0), CIO_SUCCESS);
    return &rig.ram[OS_DVSTAT];
}

int start_with_buffer(uint16_t buffer, uint16_t size) {
    return caller_cio(&rig.machine,
                      &(cio_call){IOCB, XIO_CONCURRENT, 13, .buffer = buffer, .length = size});
}

void go_concurrent(int translation, int substitute) {
    assert_int_equal(xio(XIO_CONFIGURE, 15, 0), CIO_SUCCESS);
    assert_int_equal(xio(XIO_TRANSLATE, translation, substitute), CIO_SUCCESS);
    assert_int_equal(open_port(13), CIO_SUCCESS);
    assert_int_equal(xio(XIO_CONCURRENT, 0, 0), CIO_SUCCESS);
}

void select_card(bool selected) {
    rig.ram[OS_SHPDVS] = selected ? 1U << rig.slot : 0;
    machine_store(&rig.machine, PDVS, rig.ram[OS_SHPDVS]);
}

static int call_rom(uint16_t address) {
    select_card(true);
    int result = caller_jsr(&rig.machine, address);
    select_card(false);
    return result < 0 || (rig.machine.cpu.p & CPU_CARRY) ? result : DECLINED;
}

static uint8_t index_of(char device) {
    uint8_t index = 0;
    while (rig.ram[OS_HATABS + index] != (uint8_t)device) {
        index += 3;
    }
    return index;
}

int call_handler(os_handler_entry entry, unsigned iocb, char device, unsigned unit) {
    /* PUT must go by the IOCB itself, so page zero is left to mislead it. */
    uint8_t *block = &rig.ram[entry == HANDLER_PUT ? OS_IOCB + iocb * IOCB_SIZE : OS_ZIOCB];
    memset(&rig.ram[OS_ZIOCB], 0, 2);
    block[ICHID] = index_of(device);
    block[ICDNO] = unit;
    rig.machine.cpu.x = iocb * IOCB_SIZE;
    rig.machine.cpu.y = 0x55;
    const uint8_t *vector = &rig.card.base.rom[0x0D + 2 * entry];
    return call_rom((vector[0] | vector[1] << 8) + 1);
}

int call_driver(int device, int unit, int command, int direction, int aux1, int aux2) {
    uint8_t *dcb = &rig.ram[OS_DCB];
    dcb[DDEVIC] = device;
    dcb[DUNIT] = unit;
    dcb[DCOMND] = command;
    dcb[DSTATS] = direction;
    dcb[DAUX1] = aux1;
    dcb[DAUX2] = aux2;
    int result = call_rom(0xD805);
    assert_int_equal(dcb[DSTATS], result == DECLINED ? direction : result);
    return result;
}

void set_dcb_buffer(const uint8_t *bytes, size_t count, unsigned timeout) {
    memcpy(&rig.ram[DATA], bytes, count);
    machine_poke_word(&rig.machine, OS_DCB + DBUFLO, DATA);
    machine_poke_word(&rig.machine, OS_DCB + DBYTLO, count);
    machine_poke_word(&rig.machine, OS_DCB + DTIMLO, timeout);
}

void arrive(const uint8_t *bytes, size_t count) {
    assert_true(queue_write(&rig.line->incoming, bytes, count));
    rig.device.device.due = 0;
}

void set_signals(unsigned signals) {
    rig.line->signals = signals;
    rig.device.device.due = 0;
    idle(1000);
}

static void press_break(pbi_device *device, cycle_t now) {
    chipset_press_break(&rig.machine.chips);
    device->due = CYCLE_NEVER;
}

void press_break_soon(void) {
    static const pbi_device_ops OPS = {.sync = press_break};
    static pbi_device finger = {&OPS}; /* in no slot */
    finger.due = rig.machine.cpu.cycle + SECOND / 10;
    if (rig.machine.devices[rig.machine.device_count - 1] != &finger) {
        machine_plug(&rig.machine, &finger);
    }
}

uint16_t vector_of(char device, os_handler_entry entry) {
    uint16_t table = machine_peek_word(&rig.machine, OS_HATABS + index_of(device) + 1);
    return machine_peek_word(&rig.machine, table + 2 * entry) + 1;
}

int call_vector(os_handler_entry entry, uint8_t x, uint8_t a) {
    rig.machine.cpu.x = x;
    rig.machine.cpu.a = a;
    return caller_jsr(&rig.machine, vector_of('R', entry));
}

void store(uint16_t address, uint8_t value) {
    rig.device.device.ops->write(&rig.device.device, address, value, rig.machine.cpu.cycle);
}

void idle(cycle_t cycles) {
    assert_true(caller_idle(&rig.machine, cycles));
}

void assert_waited(cycle_t since, unsigned units) {
    cycle_t expected = (cycle_t)units * 64 * FRAME;
    assert_in_range(rig.machine.cpu.cycle - since, expected - FRAME, expected + 3ULL * FRAME);
}
