/* Section 6 of the specification: the low-level drivers, called at $D805. */
#include "tests/unit/support/rig.h"

enum {
    READ = 0x40,
    WRITE = 0x80,
};

static int serial(int command, int direction, int aux1, int aux2) {
    return call_driver(0x50, (int)rig.unit, command, direction, aux1, aux2);
}

static int printer(int command, int direction, int aux1) {
    return call_driver(0x40, 2, command, direction, aux1, 0);
}

static int lines_after(unsigned signals) {
    set_signals(signals);
    assert_int_equal(serial('S', READ, 0, 0), 1);
    return rig.ram[OS_DVSTAT + 1];
}

TEST(s6_1_task_1_other_devices_are_declined) {
    for (int device = 0; device < 256; device++) {
        int result = call_driver(device, 2, 'S', READ, 0, 0);
        assert_int_equal(result, device >= 0x40 && device < 0x60 ? 1 : DECLINED);
    }
}

TEST(s6_1_task_2_erratum_an_absent_printer_is_declined) {
    rig.card.printer.paper = NULL;
    assert_int_equal(printer('S', READ, 0), DECLINED);
}

TEST(s6_1_task_3a_strict_is_p2_alone_and_compatible_p1_too) {
    assert_int_equal(call_driver(0x40, 1, 'S', READ, 0, 0), rig.strict ? DECLINED : 1);
    assert_int_equal(call_driver(0x40, 2, 'S', READ, 0, 0), 1);
    assert_int_equal(call_driver(0x40, 3, 'S', READ, 0, 0), DECLINED);
    assert_int_equal(xio_on(3, "P:", CIO_OPEN, 8, 0), rig.strict ? 138 : 1);
}

TEST(the_oss_poll_for_sio_handlers_is_not_taken_for_the_printer) {
    assert_int_equal(call_driver(0x4F, 1, 0x40, READ, 0, 0), DECLINED);
}

TEST(s6_1_task_3b_serial_units_are_1_and_2) {
    assert_int_equal(call_driver(0x50, 0, 'S', READ, 0, 0), DECLINED);
    assert_int_equal(call_driver(0x50, 3, 'S', READ, 0, 0), DECLINED);
}

TEST(s6_1_tasks_4_and_5_other_commands_are_error_84_and_show_in_status) {
    for (int command = 0; command < 256; command++) {
        if (command < 'A' && !rig.strict) {
            assert_int_equal(serial(command, 0, 0, 0), DECLINED);
        } else if (command != 'S' && command != 'W') {
            assert_int_equal(printer(command, 0, 0), 0x84);
            assert_int_equal(serial(command, 0, 0, 0), command == 'A' || command == 'B' ? 1 : 0x84);
        }
    }
    assert_int_equal(status()[0], 0x01);
    printer('S', READ, 0);
    assert_int_equal(rig.ram[OS_DVSTAT], 0x81);
}

TEST(rule_critic_is_cleared) {
    rig.ram[OS_CRITIC] = 1;
    printer('S', READ, 0);
    assert_int_equal(rig.ram[OS_CRITIC], 0);
}

TEST(s6_2_control_writes_only_the_lines_that_it_names) {
    static const struct {
        int aux1;
        bool dtr, rts, sending_break;
    } STEPS[] = {
        {0x55, 0, 0, 0}, {0xC0, 1, 0, 0}, {0x30, 1, 1, 0}, {0x02, 1, 1, 1},
        {0x30, 1, 1, 1}, {0x03, 1, 1, 0}, {0x0C, 1, 1, 0}, {0x80, 0, 1, 0},
        {0x20, 0, 0, 0}, {0x03, 0, 0, 0}, {0xF3, 1, 1, 0}, {0xA0, 0, 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
        assert_int_equal(serial('A', 0, STEPS[i].aux1, 0), 1);
        assert_int_equal(rig.line->settings.dtr, STEPS[i].dtr);
        assert_int_equal(rig.line->settings.rts, STEPS[i].rts);
        assert_int_equal(rig.line->settings.sending_break, STEPS[i].sending_break);
        assert_false(rig.other_line->settings.dtr || rig.other_line->settings.rts);
    }
}

TEST(s6_3_tasks_1_and_2_every_baud_code) {
    const unsigned fast = rig.extended ? 57600 : 0; /* Altirra's rs232.cpp */
    const unsigned bauds[16] = {300, fast, 50,   2 * fast, 75,   110,  134,  150,
                                300, 600,  1200, 1800,     2400, 4800, 9600, 19200};
    for (int code = 0; code < 16; code++) {
        unsigned before = rig.line->settings.baud;
        assert_int_equal(serial('B', 0, code, 0), bauds[code] ? 1 : 0x92);
        assert_int_equal(rig.line->settings.baud, bauds[code] ? bauds[code] : before);
        assert_true(card_peek(&rig.card, rig.acia + 3) & 0x10);
    }
    assert_int_equal(rig.other_line->settings.baud, 300);
}

TEST(s6_3_task_1_word_size_and_stop_bits) {
    for (int size = 0; size < 4; size++) {
        serial('B', 0, size << 4, 0);
        assert_int_equal(rig.line->settings.data_bits, 8 - size);
        assert_int_equal(rig.line->settings.stop_half_bits, 2);
    }
    serial('B', 0, 0x80, 0);
    assert_int_equal(rig.line->settings.stop_half_bits, 4);
}

TEST(s6_3_task_3_and_rule_a_monitored_line_that_is_off_gives_8b) {
    static const unsigned LINES[][2] = {{1, LINE_DCD}, {4, LINE_DSR}, {8, LINE_RING}};
    const unsigned all = LINE_DCD | LINE_DSR | LINE_RING;
    for (size_t i = 0; i < COUNT_OF(LINES); i++) {
        open_port(13);
        xio(XIO_CONFIGURE, 15, (int)LINES[i][0] | 2);
        set_signals(all & ~LINES[i][1]);
        assert_int_equal(xio(XIO_CONCURRENT, 0, 0), 0x8B);
        assert_int_equal(status()[0], 0x04);
        assert_int_equal(put(BYTES("A")), 0x8B);
        assert_int_equal(status()[0], 0x04);
        set_signals(LINES[i][1]);
        assert_int_equal(put(BYTES("B")), 1);
        assert_int_equal(xio(XIO_CONCURRENT, 0, 0), 1);
        close_port();
        assert_queue(&rig.line->sent, BYTES("B"));
    }
}

TEST(s6_4_6_5_6_7_6_8_task_1_the_wrong_direction_is_error_8b) {
    assert_int_equal(serial('S', WRITE, 0, 0), 0x8B);
    assert_int_equal(serial('W', READ, 0, 0), 0x8B);
    assert_int_equal(printer('S', WRITE, 0), 0x8B);
    assert_int_equal(printer('W', READ, 'N'), 0x8B);
    assert_int_equal(status()[0], 0x01);
}

TEST(s6_4_task_3a_a_call_reads_as_the_specification_or_the_850_has_it) {
    static const unsigned CALL[] = {0, LINE_DCD, LINE_DCD, 0, 0};
    static const int AS_850[] = {240, 248, 252, 244, 240};
    static const int AS_SPECIFIED[] = {0xA0, 0xAC, 0xA8, 0xA4, 0xA0};
    for (size_t i = 0; i < COUNT_OF(CALL); i++) {
        assert_int_equal(lines_after(LINE_DSR | CALL[i]),
                         (rig.strict ? AS_SPECIFIED : AS_850)[i] | 1);
    }
}

TEST(s6_4_task_3a_dsr_and_ring) {
    assert_int_equal(lines_after(0), rig.strict ? 0x61 : 0x71);
    assert_int_equal(lines_after(LINE_RING), rig.strict ? 0x23 : 0x33);
    rig.other_line->signals = LINE_RING;
    assert_int_equal(lines_after(LINE_DSR), rig.strict ? 0xE1 : 0xB1);
}

TEST(a_change_of_caller_during_concurrent_mode_shows_afterwards) {
    lines_after(LINE_DSR | LINE_DCD);
    go_concurrent(0, 0);
    set_signals(LINE_DSR);
    set_signals(LINE_DSR | LINE_DCD);
    status();
    close_port();
    assert_int_equal(status()[1] & 0x0C, rig.strict ? 0x0C : 0x08);
}

TEST(s6_4_task_3b_concurrent_status_counts_both_buffers) {
    go_concurrent(0, 0);
    start_with_buffer(0x6000, 400);
    rig.line->stalled = true;
    put(BYTES("123456"));
    for (int i = 0; i < 300; i++) {
        arrive(BYTES("x"));
    }
    idle(SECOND);
    assert_int_equal(serial('S', READ, 0, 0), 1);
    assert_memory_equal(&rig.ram[OS_DVSTAT], "\x00\x2C\x01\x05", 4);
}

TEST(s6_5_task_2_and_rule_write_raises_the_lines_and_sends_the_buffer) {
    uint8_t bytes[600];
    memset(bytes, 0xC1, sizeof bytes);
    serial('B', 0, 15, 0);
    set_dcb_buffer(bytes, sizeof bytes, 1);
    assert_int_equal(serial('W', WRITE, 0, 0), 1);
    assert_true(rig.line->settings.dtr && rig.line->settings.rts);
    idle(5000);
    assert_queue(&rig.line->sent, bytes, sizeof bytes);
    set_dcb_buffer(bytes, 0, 1);
    assert_int_equal(serial('W', WRITE, 0, 0), 1);
    assert_int_equal(rig.line->sent.count, 0);
}

TEST(s6_5_task_2_write_stops_at_eol) {
    set_dcb_buffer(BYTES("ab\x9B"
                         "cd"),
                   1);
    assert_int_equal(serial('W', WRITE, 0, 0), 1);
    idle(SECOND);
    assert_queue(&rig.line->sent, BYTES("ab\x9B"));
}

TEST(s6_5_task_3_write_times_out_as_the_dcb_says) {
    rig.line->stalled = true;
    set_dcb_buffer(BYTES("ab"), 3);
    cycle_t since = rig.machine.cpu.cycle;
    assert_int_equal(serial('W', WRITE, 0, 0), 0x8A);
    assert_waited(since, 3);
    assert_int_equal(status()[0], 0x02);
    set_dcb_buffer(BYTES("ab"), 0x0101);
    select_card(true);
    rig.ram[OS_DCB + DCOMND] = 'W';
    rig.ram[OS_DCB + DSTATS] = WRITE;
    /* The high byte counts for the specification, and not on the serial bus. */
    assert_int_equal(caller_jsr(&rig.machine, 0xD805), rig.strict ? CALLER_HUNG : 0x8A);
}

TEST(s6_5_task_3_the_timeout_is_for_each_byte) {
    serial('B', 0, 2, 0); /* 50 baud, so these take two seconds */
    set_dcb_buffer(BYTES("0123456789ab"), 1);
    assert_int_equal(serial('W', WRITE, 0, 0), 1);
}

TEST(s6_6_stream_is_command_58_and_error_84) {
    assert_int_equal(serial(0x58, READ, 0, 0), 0x84);
}

TEST(s6_7_printer_status_and_6_8_task_2) {
    assert_int_equal(printer('S', READ, 0), 1);
    assert_memory_equal(&rig.ram[OS_DVSTAT], "\x80\x00\x30\x00", 4);
    set_dcb_buffer(BYTES("a"), 1);
    printer('W', WRITE, 'N');
    printer('S', READ, 0);
    assert_memory_equal(&rig.ram[OS_DVSTAT], "\x80N\x30\x00", 4);
}

TEST(s6_8_task_3_other_than_normal_printing_is_refused) {
    set_dcb_buffer(BYTES("a"), 1);
    assert_int_equal(printer('W', WRITE, 'S'), 0x8B);
    printer('S', READ, 0);
    assert_memory_equal(&rig.ram[OS_DVSTAT], "\x81S", 2);
    assert_int_equal(rig.paper.printed.count, 0);
}

TEST(s6_8_task_4_erratum_eol_is_cr_and_ends_the_record) {
    set_dcb_buffer(BYTES("\x00\xFF\x1B@"), 1);
    assert_int_equal(printer('W', WRITE, 'N'), 1);
    set_dcb_buffer(BYTES("ab\x9B    "), 1);
    assert_int_equal(printer('W', WRITE, 'N'), 1);
    assert_queue(&rig.paper.printed, BYTES("\x00\xFF\x1B@ab\r"));
    assert_int_equal(rig.card.printer.control, 0xF0);
}

TEST(s6_8_task_5_a_busy_printer_times_out_and_shows_in_status) {
    rig.paper.jammed = true;
    set_dcb_buffer(BYTES("a"), 2);
    cycle_t since = rig.machine.cpu.cycle;
    assert_int_equal(printer('W', WRITE, 'N'), 0x8A);
    assert_waited(since, 2);
    assert_int_equal(printer('S', READ, 0), 1);
    assert_int_equal(rig.ram[OS_DVSTAT], 0x86);
    rig.ram[OS_BRKKEY] = 0;
    assert_int_equal(printer('W', WRITE, 'N'), 0x80);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIRMWARE_TEST(s6_1_task_1_other_devices_are_declined),
        FIRMWARE_TEST(s6_1_task_2_erratum_an_absent_printer_is_declined),
        FIRMWARE_TEST(s6_1_task_3a_strict_is_p2_alone_and_compatible_p1_too),
        FIRMWARE_TEST(the_oss_poll_for_sio_handlers_is_not_taken_for_the_printer),
        FIRMWARE_TEST(s6_1_task_3b_serial_units_are_1_and_2),
        FIRMWARE_TEST(s6_1_tasks_4_and_5_other_commands_are_error_84_and_show_in_status),
        FIRMWARE_TEST(rule_critic_is_cleared),
        FIRMWARE_TEST(s6_2_control_writes_only_the_lines_that_it_names),
        FIRMWARE_TEST(s6_3_tasks_1_and_2_every_baud_code),
        FIRMWARE_TEST(s6_3_task_1_word_size_and_stop_bits),
        FIRMWARE_TEST(s6_3_task_3_and_rule_a_monitored_line_that_is_off_gives_8b),
        FIRMWARE_TEST(s6_4_6_5_6_7_6_8_task_1_the_wrong_direction_is_error_8b),
        FIRMWARE_TEST(s6_4_task_3a_a_call_reads_as_the_specification_or_the_850_has_it),
        FIRMWARE_TEST(s6_4_task_3a_dsr_and_ring),
        FIRMWARE_TEST(a_change_of_caller_during_concurrent_mode_shows_afterwards),
        FIRMWARE_TEST(s6_4_task_3b_concurrent_status_counts_both_buffers),
        FIRMWARE_TEST(s6_5_task_2_and_rule_write_raises_the_lines_and_sends_the_buffer),
        FIRMWARE_TEST(s6_5_task_2_write_stops_at_eol),
        FIRMWARE_TEST(s6_5_task_3_write_times_out_as_the_dcb_says),
        FIRMWARE_TEST(s6_5_task_3_the_timeout_is_for_each_byte),
        FIRMWARE_TEST(s6_6_stream_is_command_58_and_error_84),
        FIRMWARE_TEST(s6_7_printer_status_and_6_8_task_2),
        FIRMWARE_TEST(s6_8_task_3_other_than_normal_printing_is_refused),
        FIRMWARE_TEST(s6_8_task_4_erratum_eol_is_cr_and_ends_the_record),
        FIRMWARE_TEST(s6_8_task_5_a_busy_printer_times_out_and_shows_in_status),
    };
    return RUN_IN_EVERY_VARIANT(tests);
}
