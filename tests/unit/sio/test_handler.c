/*
 * The 850's boot and the R: handler that it delivers, on an XL whose serial bus leads to the card.
 * The built-in OS has no serial bus, so a parallel bus device here turns SIOV into frames.
 */
#include "core/roms/card/firmware.h"
#include "core/sio/bus.h"
#include "tests/unit/support/peripherals.h"
#include "tests/unit/support/testing.h"

enum {
    DOSINI = 0x000C,
    MEMLO = 0x02E7,
    IOCB = 2,
    DATA = 0x5000,
    STEP = 300,
};

extern const uint8_t disks_rom[];

static xl_machine xl;
static sio_bus bus;
static spc_card card;
static test_line lines[CARD_PORTS];
static uint8_t sio_status;
static cycle_t wall, next_byte_at;

static uint8_t await_byte(void) {
    for (cycle_t limit = wall + 10ULL * CLOCK_NTSC_HZ; bus.wire.output.count == 0; wall += STEP) {
        assert_true(wall < limit);
        sio_bus_run(&bus, wall);
    }
    return queue_pop(&bus.wire.output);
}

static void transfer(pbi_device *device, uint16_t address, uint8_t value, cycle_t now) {
    const uint8_t *dcb = &xl.ram[OS_DCB];
    uint8_t frame[SIO_DATA_FRAME_MAX] = {dcb[DDEVIC] + dcb[DUNIT] - 1, dcb[DCOMND], dcb[DAUX1],
                                         dcb[DAUX2]};
    uint8_t *buffer = &xl.ram[machine_peek_word(&xl, OS_DCB + DBUFLO)];
    size_t size = machine_peek_word(&xl, OS_DCB + DBYTLO);
    frame[4] = sio_checksum(frame, 4);
    assert_int_equal(sio_bus_command(&bus, frame), SIO_ACK);
    if (dcb[DSTATS] & 0x80) {
        memcpy(frame, buffer, size);
        frame[size] = sio_checksum(frame, size);
        assert_int_equal(sio_bus_data(&bus, frame, size + 1), SIO_ACK);
    }
    sio_status = await_byte() == 'C' ? SIO_SUCCESS : SIO_FAILED;
    if (dcb[DSTATS] & 0x40) {
        for (size_t i = 0; i < size; i++) {
            buffer[i] = await_byte();
        }
        assert_int_equal(await_byte(), sio_checksum(buffer, size));
    }
}

static uint8_t report(pbi_device *device, uint16_t address, cycle_t now) {
    return address == 0xD100 ? sio_status : 0;
}

static void carry_stream(pbi_device *device, cycle_t now) {
    device->due = now + STEP;
    wall += STEP;
    adapter_ring(&bus.adapter);
    sio_bus_run(&bus, wall);
    if (bus.wire.output.count > 0 && now >= next_byte_at) {
        pokey_receive(&xl.chips.pokey, queue_pop(&bus.wire.output));
        next_byte_at = now + 900;
    }
}

static void on_sent(pokey *chip, uint8_t byte) {
    assert_true(sio_bus_is_streaming(&bus));
    relay_receive(&bus.adapter.relay, byte);
}

static void claim(sio_bus *asking) {
    sio_bus_power_on(asking, wall);
}

/* The OS's part in POKEY's serial interrupts: acknowledge, and go through VSERIN or VSEROR. */
static void add_interrupt_dispatch(void) {
    static const char CODE[] = "\x48\xA9\x20\x2C\x0E\xD2\xD0\x0D"
                               "\xA9\xDF\x8D\x0E\xD2\xA5\x10\x8D\x0E\xD2\x6C\x0A\x02"
                               "\x4A\x2C\x0E\xD2\xD0\x0D"
                               "\xA9\xEF\x8D\x0E\xD2\xA5\x10\x8D\x0E\xD2\x6C\x0C\x02"
                               "\x68\x4C";
    memcpy(&xl.ram[0x0400], CODE, sizeof CODE - 1);
    machine_poke_word(&xl, 0x0400 + sizeof CODE - 1, machine_peek_word(&xl, 0x0216));
    machine_poke_word(&xl, 0x0216, 0x0400);
}

static void boot_850(void) {
    memcpy(&xl.ram[OS_DCB], "\x50\x01?\x40\x00\x05\x05\0\x0C\0\0\0", 12);
    assert_int_equal(caller_jsr(&xl, OS_SIOV), 1);
    memcpy(&xl.ram[OS_DCB], &xl.ram[0x0500], 12);
    assert_int_equal(caller_jsr(&xl, OS_SIOV), 1);
    assert_true(caller_jsr(&xl, 0x0506) >= 0 && !(xl.cpu.p & CPU_CARRY));
}

static int set_up(void **state) {
    static const pbi_device_ops OPS = {report, transfer, carry_stream, carry_stream};
    static pbi_device device = {&OPS, disks_rom, 1};
    memset(&bus, 0, sizeof bus);
    wall = next_byte_at = 0;
    test_line_init(&lines[0]);
    test_line_init(&lines[1]);
    card_init(&card, &(card_wiring){firmware_compatible,
                                    CLOCK_NTSC_HZ,
                                    {&lines[0].line, &lines[1].line},
                                    {true, true}});
    sio_bus_init(&bus, &card, 1, CLOCK_NTSC_HZ);
    bus.claim = claim;
    machine_init(&xl, os_builtin, false);
    machine_plug(&xl, &device);
    caller_boot(&xl);
    xl.chips.pokey.on_sent = on_sent;
    add_interrupt_dispatch();
    machine_poke_word(&xl, MEMLO, 0x1EE8);
    memcpy(&xl.ram[0x0480], "\xE6\xF0\x60", 3); /* DOS's start: INC $F0; RTS */
    machine_poke_word(&xl, DOSINI, 0x0480);
    xl.ram[0x09] = 1; /* BOOT? */
    boot_850();
    return 0;
}

static int xio(int command, int aux1, int aux2) {
    return caller_cio(&xl, &(cio_call){IOCB, command, aux1, aux2, "R2:"});
}

static int put(const uint8_t *bytes, size_t count) {
    memcpy(&xl.ram[DATA], bytes, count);
    return caller_cio(&xl, &(cio_call){IOCB, CIO_PUT, .buffer = DATA, .length = count});
}

static int get(size_t count) {
    return caller_cio(&xl, &(cio_call){IOCB, CIO_GET, .buffer = DATA, .length = count});
}

static void go_concurrent(int translation) {
    assert_int_equal(xio(XIO_CONFIGURE, 15, 0), 1);
    assert_int_equal(xio(XIO_TRANSLATE, translation, '*'), 1);
    assert_int_equal(xio(CIO_OPEN, 13, 0), 1);
    assert_int_equal(xio(XIO_CONCURRENT, 0, 0), 1);
}

TEST(it_loads_once_above_memlo_and_comes_back_after_reset) {
    uint16_t end = machine_peek_word(&xl, MEMLO);
    assert_in_range(end, 0x2400, 0x2651);
    boot_850();
    assert_int_equal(machine_peek_word(&xl, MEMLO), end);
    caller_jsr(&xl, machine_peek_word(&xl, DOSINI));
    assert_int_equal(xl.ram[0xF0], 0);
    memset(&xl.ram[OS_HATABS + 18], 0, 3);
    machine_poke_word(&xl, MEMLO, 0x0700);
    assert_int_equal(xio(CIO_STATUS, 0, 0), CIO_NO_DEVICE);
    caller_jsr(&xl, machine_peek_word(&xl, DOSINI));
    assert_int_equal(xl.ram[0xF0], 1);
    assert_int_equal(machine_peek_word(&xl, MEMLO), end);
    assert_int_equal(xio(CIO_STATUS, 0, 0), 1);
    assert_int_equal(xl.ram[OS_DVSTAT + 1] & 0xFC, 0xF0);
}

TEST(block_output_is_translated_and_goes_by_the_line) {
    assert_int_equal(put(BYTES("x")), CIO_NOT_OPEN);
    assert_int_equal(xio(XIO_CONFIGURE, 1, 0), SIO_REFUSED);
    assert_int_equal(xio(XIO_CONFIGURE, 15, 0), 1);
    assert_int_equal(xio(XIO_TRANSLATE, 64, 0), 1);
    assert_int_equal(xio(CIO_OPEN, 12, 0), 1);
    assert_true(lines[1].settings.dtr);
    assert_int_equal(put(BYTES("\xC1 line that is longer than one block\x9Brest")), 1);
    assert_int_equal(get(1), 154);
    assert_int_equal(xio(XIO_CONCURRENT, 0, 0), 151);
    assert_int_equal(xio(CIO_CLOSE, 0, 0), 1);
    caller_idle(&xl, 10000);
    assert_queue(&lines[1].sent, BYTES("A line that is longer than one block\r\nrest"));
}

TEST(all_values_go_both_ways_in_concurrent_mode) {
    uint8_t all[600];
    for (size_t i = 0; i < sizeof all; i++) {
        all[i] = (uint8_t)i;
    }
    go_concurrent(32);
    queue_write(&lines[1].incoming, all, sizeof all);
    assert_int_equal(get(sizeof all), 1);
    assert_memory_equal(&xl.ram[DATA], all, sizeof all);
    assert_int_equal(put(all, sizeof all), 1);
    assert_int_equal(xio(XIO_CONTROL, 128, 0), 1);
    assert_int_equal(lines[1].sent_when_dtr_fell, sizeof all);
    assert_queue(&lines[1].sent, all, sizeof all);
}

TEST(unread_input_outlasts_close_and_reopen) {
    go_concurrent(0);
    queue_write(&lines[1].incoming, "ab\r", 3);
    assert_int_equal(get(1), 1);
    caller_idle(&xl, 50000);
    assert_int_equal(xio(CIO_STATUS, 0, 0), 1);
    assert_memory_equal(&xl.ram[OS_DVSTAT], "\0\2\0\0", 4);
    assert_int_equal(xio(CIO_CLOSE, 0, 0), 1);
    go_concurrent(0);
    assert_int_equal(get(2), 1);
    assert_memory_equal(&xl.ram[DATA], "b\x9B", 2);
}

TEST(parity_is_made_and_checked_and_heavy_translation_substitutes) {
    go_concurrent(16 + 8 + 2);
    assert_int_equal(put(BYTES("AC\x01")), 1);
    queue_write(&lines[1].incoming, "\xC3\x81", 2);
    assert_int_equal(get(2), 1);
    assert_memory_equal(&xl.ram[DATA], "C*", 2);
    assert_true(xio(CIO_STATUS, 0, 0) == 1 && xl.ram[OS_DVSTAT] == 0);
    queue_push(&lines[1].incoming, 'C');
    assert_true(get(1) == 1 && xio(CIO_STATUS, 0, 0) == 1 && xl.ram[OS_DVSTAT] == 0x20);
    assert_queue(&lines[1].sent, BYTES("A\xC3"));
}

TEST(a_full_buffer_is_reported_and_break_ends_a_wait) {
    static const uint8_t FLOOD[300];
    go_concurrent(32);
    queue_write(&lines[1].incoming, FLOOD, sizeof FLOOD);
    caller_idle(&xl, CLOCK_NTSC_HZ / 2);
    assert_int_equal(xio(CIO_STATUS, 0, 0), 1);
    assert_memory_equal(&xl.ram[OS_DVSTAT], "\x10\0\1", 3);
    assert_int_equal(get(256), 1);
    caller_start_cio(&xl, &(cio_call){IOCB, CIO_GET});
    assert_int_equal(machine_run(&xl, xl.cpu.cycle + 50000), MACHINE_TIME_UP);
    xl.ram[OS_BRKKEY] = 0;
    assert_int_equal(machine_run(&xl, xl.cpu.cycle + 50000), MACHINE_HOST_CALL);
    assert_int_equal(xl.cpu.y, 128);
}

TEST(the_modems_unread_words_do_not_outlast_close) {
    go_concurrent(0);
    lines[1].errors = LINE_MODEMS_OWN;
    queue_write(&lines[1].incoming, "Kab", 3);
    caller_idle(&xl, 100000);
    assert_int_equal(xio(CIO_CLOSE, 0, 0), 1);
    go_concurrent(0);
    assert_int_equal(get(2), 1);
    assert_memory_equal(&xl.ram[DATA], "ab", 2);
}

TEST(the_vector_works_with_x_0_in_decimal_mode_and_with_brkkey_long_down) {
    static const uint8_t ZEROS[100];
    uint16_t table = machine_peek_word(&xl, OS_HATABS + 19);
    go_concurrent(64);
    xl.ram[OS_BRKKEY] = 0;
    assert_int_equal(put(ZEROS, sizeof ZEROS), 1);
    caller_idle(&xl, 200000);
    assert_queue(&lines[1].sent, ZEROS, sizeof ZEROS);
    queue_push(&lines[1].incoming, 'k');
    xl.cpu.x = 0;
    xl.cpu.p |= CPU_DECIMAL;
    assert_int_equal(caller_jsr(&xl, machine_peek_word(&xl, table + 2 * HANDLER_GET) + 1), 1);
    assert_int_equal(xl.cpu.a, 'k');
    assert_int_equal(put(BYTES("\r")), 1);
    caller_idle(&xl, 200000);
    assert_queue(&lines[1].sent, BYTES("\r\n"));
}

TEST(close_is_error_139_if_a_monitored_line_is_off) {
    for (int is_concurrent = 0; is_concurrent < 2; is_concurrent++) {
        lines[1].signals = LINE_DCD;
        assert_int_equal(xio(XIO_CONFIGURE, 15, 1), 1);
        assert_int_equal(xio(CIO_OPEN, 13, 0), 1);
        assert_true(!is_concurrent || xio(XIO_CONCURRENT, 0, 0) == 1);
        lines[1].signals = 0;
        assert_int_equal(xio(CIO_CLOSE, 0, 0), SIO_REFUSED);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(it_loads_once_above_memlo_and_comes_back_after_reset, set_up),
        cmocka_unit_test_setup(block_output_is_translated_and_goes_by_the_line, set_up),
        cmocka_unit_test_setup(all_values_go_both_ways_in_concurrent_mode, set_up),
        cmocka_unit_test_setup(unread_input_outlasts_close_and_reopen, set_up),
        cmocka_unit_test_setup(parity_is_made_and_checked_and_heavy_translation_substitutes,
                               set_up),
        cmocka_unit_test_setup(a_full_buffer_is_reported_and_break_ends_a_wait, set_up),
        cmocka_unit_test_setup(the_modems_unread_words_do_not_outlast_close, set_up),
        cmocka_unit_test_setup(the_vector_works_with_x_0_in_decimal_mode_and_with_brkkey_long_down,
                               set_up),
        cmocka_unit_test_setup(close_is_error_139_if_a_monitored_line_is_off, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
