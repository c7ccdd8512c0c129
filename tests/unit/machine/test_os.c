/* The machine and its built-in OS. Expected values: Atari's memo, and the OS User's Manual. */
#include "core/machine/caller.h"
#include "tests/unit/support/testing.h"

enum {
    LOG = 0x6000,
    LOG_COUNT = 0xF0,
    DATA = 0x5000,
    FRAME = 29868,
};

/* A device whose every entry point logs SHPDVS, and then takes the call if it is the `taker`. */
typedef struct toy {
    pbi_device device;
    uint8_t rom[2048];
    uint8_t taker;
} toy;

static xl_machine machine;
static toy toys[3];

static uint8_t toy_read(pbi_device *device, uint16_t address, cycle_t now) {
    device->irq = false;
    return OWNER_OF(device, toy, device)->taker;
}

static void toy_write(pbi_device *device, uint16_t address, uint8_t value, cycle_t now) {
}

static void toy_rest(pbi_device *device, cycle_t now) {
    device->due = CYCLE_NEVER;
}

static void plug_toy(toy *self, unsigned slot, uint8_t second_id) {
    static const pbi_device_ops OPS = {toy_read, toy_write, toy_rest, toy_rest};
    // clang-format off
    const uint8_t rom[] = {
        0, 0, 0, 0x80, 0, 0x4C, 0x20, 0xD8, 0x4C, 0x20, 0xD8, second_id, 'T',
        0x1F, 0xD8, 0x1F, 0xD8, 0x1F, 0xD8, 0x1F, 0xD8, 0x1F, 0xD8, 0x1F, 0xD8,
        0x4C, 0x20, 0xD8, 0, 0, 0, 0,
        0x85, 0xF1, 0x86, 0xF2, 0x84, 0xF3, /* STA, STX, STY */
        0xA5, 0x42, 0x85, 0xF4,             /* LDA CRITIC, STA */
        0xA6, LOG_COUNT, 0xE6, LOG_COUNT,   /* LDX, INC */
        0xAD, 0x48, 0x02, 0x9D, 0x00, 0x60, /* LDA SHPDVS, STA LOG,X */
        0xAD, 0x00, 0xD1, 0x4A,             /* LDA $D100, LSR */
        0xA0, 0x01, 0xEE, 0x01, 0x03, 0x60, /* LDY #1, INC DUNIT, RTS */
    };
    // clang-format on
    *self = (toy){.device = {&OPS, self->rom, 1U << slot}};
    memcpy(self->rom, rom, sizeof rom);
    assert_true(machine_plug(&machine, &self->device));
}

static void assert_called(const uint8_t *masks, size_t count) {
    assert_int_equal(machine.ram[LOG_COUNT], count);
    assert_memory_equal(&machine.ram[LOG], masks, count);
    assert_null(machine.selected);
    machine.ram[LOG_COUNT] = 0;
}

static int set_up(void **state) {
    machine_init(&machine, os_builtin, false);
    plug_toy(&toys[0], 7, 0x91);
    plug_toy(&toys[1], 0, 0x91);
    plug_toy(&toys[2], 3, 0x90);
    assert_int_equal(caller_boot(&machine), 1);
    assert_called(BYTES("\x01\x80"));
    machine.ram[OS_PDVMSK] = machine.ram[OS_PDIMSK] = 0x81;
    memcpy(&machine.ram[OS_HATABS + 30], "T\x8F\xE4", 3);
    return 0;
}

static int cio(unsigned iocb, int command, int aux1, const char *name) {
    return caller_cio(&machine, &(cio_call){iocb, command, aux1, 0, name});
}

TEST(memo_5_1_the_generic_handler_offers_a_call_in_order_until_one_takes_it) {
    assert_int_equal(cio(1, CIO_STATUS, 0, "T:"), 0x82);
    assert_called(BYTES("\x01\x80"));
    toys[1].taker = 1;
    assert_int_equal(cio(1, CIO_OPEN, 8, "T:"), 1);
    assert_called(BYTES("\x01"));
    machine.ram[OS_PDVMSK] = 0x80;
    toys[0].taker = 1;
    assert_int_equal(caller_cio(&machine, &(cio_call){1, CIO_PUT, .byte = 'Z'}), 1);
    assert_called(BYTES("\x80"));
    assert_memory_equal(&machine.ram[0xF1], "Z\x10\x92\x01", 4);
    assert_int_equal(machine.ram[OS_CRITIC], 0);
}

TEST(memo_6_1_pio_offers_the_dcb_and_restores_dunit) {
    machine.ram[OS_DCB + DUNIT] = 1;
    assert_int_equal(caller_jsr(&machine, OS_SIOV), 138);
    assert_called(BYTES("\x01\x80"));
    toys[0].taker = 1;
    assert_int_equal(caller_jsr(&machine, OS_SIOV), 1);
    assert_int_equal(machine.ram[OS_DCB + DSTATS], 1);
    assert_int_equal(machine.ram[OS_DCB + DUNIT], 1);
    assert_int_equal(machine.ram[0xF4], 1);
}

TEST(memo_7_1_the_lowest_device_interrupts_first_and_the_selection_comes_back) {
    machine.ram[OS_SHPDVS] = 0x08;
    machine.cpu.a = machine.cpu.x = 0x77;
    toys[0].device.irq = toys[1].device.irq = true;
    assert_true(caller_idle(&machine, 2000));
    assert_ptr_equal(machine.selected, &toys[2].device);
    assert_true(machine.cpu.a == 0x77 && machine.cpu.x == 0x77);
    machine_store(&machine, 0xD1FF, 0);
    assert_called(BYTES("\x01\x80"));
}

TEST(a_slot_takes_one_card) {
    assert_false(machine_plug(&machine, &toys[0].device));
}

TEST(cio_gives_the_manuals_errors) {
    toys[1].taker = 1;
    assert_int_equal(cio(1, CIO_OPEN, 4, "Q:"), 130);
    assert_int_equal(cio(1, CIO_GET, 0, NULL), 133);
    assert_int_equal(cio(1, CIO_CLOSE, 0, NULL), 1);
    assert_int_equal(cio(1, 2, 0, NULL), 132);
    assert_int_equal(cio(1, CIO_OPEN, 4, "T:"), 1);
    assert_int_equal(cio(1, CIO_OPEN, 4, "T:"), 129);
    assert_int_equal(cio(1, CIO_PUT, 0, NULL), 135);
    assert_int_equal(cio(2, CIO_OPEN, 8, "T:"), 1);
    assert_int_equal(cio(2, CIO_GET, 0, NULL), 131);
    machine.cpu.x = 0x11;
    assert_int_equal(caller_jsr(&machine, OS_CIOV), 134);
}

TEST(put_record_stops_at_an_eol_or_adds_one) {
    toys[1].taker = 1;
    cio(1, CIO_OPEN, 8, "T:");
    memcpy(&machine.ram[DATA],
           "ab\x9B"
           "cd",
           5);
    machine.ram[LOG_COUNT] = 0;
    caller_cio(&machine, &(cio_call){1, CIO_PUT_RECORD, .buffer = DATA, .length = 5});
    assert_int_equal(machine_peek_word(&machine, OS_IOCB + 16 + ICBLL), 3);
    assert_int_equal(machine_peek_word(&machine, OS_IOCB + 16 + ICBAL), DATA);
    assert_called(BYTES("\1\1\1"));
    caller_cio(&machine, &(cio_call){1, CIO_PUT_RECORD, .buffer = DATA, .length = 1});
    assert_called(BYTES("\1\1"));
    assert_int_equal(machine.ram[0xF1], 0x9B);
}

TEST(vertical_blank_counts_frames_and_runs_the_timers) {
    memcpy(&machine.ram[DATA], "\xE6\xF8\x60", 3); /* INC $F8, RTS */
    machine_poke_word(&machine, 0x0226, DATA);
    machine_poke_word(&machine, 0x0228, DATA);
    machine.ram[0x022E] = 0xFF;
    for (uint8_t timer = 1; timer <= 5; timer++) {
        machine.cpu.a = timer;
        machine.cpu.x = 1;
        machine.cpu.y = 4;
        caller_jsr(&machine, 0xE45C);
    }
    caller_idle(&machine, 259ULL * FRAME);
    assert_true(machine.ram[0xF8] == 0 && machine.ram[0x022E] == 0xFF);
    caller_idle(&machine, 41ULL * FRAME);
    assert_true(machine.ram[0xF8] == 2 && machine.ram[0x022E] == 0);
    assert_memory_equal(&machine.ram[0x12], "\x00\x01\x2C", 3);
}

TEST(critic_holds_back_all_but_the_clock_and_timer_1) {
    machine.ram[OS_CRITIC] = 1;
    machine.ram[0x0218] = machine.ram[0x021A] = 50;
    caller_idle(&machine, 10ULL * FRAME);
    assert_true(machine.ram[0x0218] == 40 && machine.ram[0x021A] == 50);
}

TEST(portb_bit_0_banks_ram_in_for_the_os) {
    uint8_t rom = machine_peek(&machine, 0xE456);
    machine_store(&machine, 0xE456, 0x12);
    assert_int_equal(machine_peek(&machine, 0xE456), rom);
    machine_store(&machine, 0xD301, 0xFE);
    machine_store(&machine, 0xE456, 0x34);
    assert_int_equal(machine_peek(&machine, 0xE456), 0x34);
    machine_store(&machine, 0xD301, 0xFF);
    assert_int_equal(machine_peek(&machine, 0xE456), rom);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(
            memo_5_1_the_generic_handler_offers_a_call_in_order_until_one_takes_it, set_up),
        cmocka_unit_test_setup(memo_6_1_pio_offers_the_dcb_and_restores_dunit, set_up),
        cmocka_unit_test_setup(
            memo_7_1_the_lowest_device_interrupts_first_and_the_selection_comes_back, set_up),
        cmocka_unit_test_setup(a_slot_takes_one_card, set_up),
        cmocka_unit_test_setup(cio_gives_the_manuals_errors, set_up),
        cmocka_unit_test_setup(put_record_stops_at_an_eol_or_adds_one, set_up),
        cmocka_unit_test_setup(vertical_blank_counts_frames_and_runs_the_timers, set_up),
        cmocka_unit_test_setup(critic_holds_back_all_but_the_clock_and_timer_1, set_up),
        cmocka_unit_test_setup(portb_bit_0_banks_ram_in_for_the_os, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
