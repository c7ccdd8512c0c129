/* Sections 5.0 to 5.9 of the specification: the handler outside concurrent mode. */
#include "tests/unit/support/rig.h"

/* `compatible` has no room for the way through the DCB. */
static void assert_dcb_names_the_port(int command) {
    if (!rig.strict) {
        return;
    }
    assert_int_equal(rig.ram[OS_DCB + DDEVIC], 0x4F + rig.unit);
    assert_int_equal(rig.ram[OS_DCB + DUNIT], rig.unit);
    assert_int_equal(rig.ram[OS_DCB + DCOMND], command);
}

TEST(s5_1_to_5_6_task_1_another_device_is_declined_with_shpdvs_in_a) {
    assert_int_equal(rig.ram[OS_HATABS + 3], 'C');
    machine_poke_word(&rig.machine, OS_HATABS + 4, OS_GPDVV);
    for (os_handler_entry entry = HANDLER_OPEN; entry <= HANDLER_SPECIAL; entry++) {
        assert_int_equal(call_handler(entry, IOCB, 'C', rig.unit), DECLINED);
        assert_int_equal(rig.machine.cpu.a, 1U << rig.slot);
        assert_int_equal(rig.machine.cpu.x, IOCB * 16);
    }
}

TEST(s5_1_to_5_6_task_2_another_unit_is_error_82) {
    for (os_handler_entry entry = HANDLER_OPEN; entry <= HANDLER_SPECIAL; entry++) {
        int refusal = rig.extended ? DECLINED : 0x82; /* a second card may have it */
        assert_int_equal(call_handler(entry, IOCB, 'R', 3), refusal);
        assert_int_equal(call_handler(entry, IOCB, 'R', 0), refusal);
    }
    assert_int_equal(xio_on(3, "R3:", CIO_OPEN, 13, 0), 130);
}

TEST(s5_0_status_comes_back_in_y_and_icstaz_with_x_kept) {
    assert_int_equal(call_handler(HANDLER_STATUS, 5, 'R', rig.unit), 1);
    assert_true(rig.ram[OS_ZIOCB + ICSTA] == 1 || !rig.strict);
    assert_int_equal(rig.machine.cpu.x, 0x50);
}

TEST(rule_critic_is_cleared) {
    for (os_handler_entry entry = HANDLER_OPEN; entry <= HANDLER_SPECIAL; entry++) {
        rig.ram[OS_CRITIC] = 1;
        call_handler(entry, IOCB, 'R', rig.unit);
        assert_int_equal(rig.ram[OS_CRITIC], 0);
    }
}

TEST(s5_1_task_3_a_second_open_is_error_96) {
    assert_int_equal(open_port(8), 1);
    assert_int_equal(xio_on(3, rig.name, CIO_OPEN, 8, 0), 0x96);
    assert_int_equal(xio_on(4, rig.other_name, CIO_OPEN, 8, 0), 1);
}

TEST(s5_1_task_4_open_for_neither_read_nor_write_is_error_84) {
    assert_int_equal(open_port(1), 0x84);
    assert_false(rig.line->settings.dtr);
}

TEST(s5_1_task_5_erratum_open_keeps_what_was_set_before_it) {
    xio(XIO_CONFIGURE, 10, 0);
    xio(XIO_TRANSLATE, 32, 0);
    assert_int_equal(open_port(8), 1);
    put(BYTES("\x9B"));
    assert_int_equal(rig.line->settings.baud, 1200);
    assert_queue(&rig.line->sent, BYTES("\x9B"));
}

TEST(rule_open_raises_dtr_and_rts_and_close_leaves_them) {
    assert_int_equal(open_port(12), 1);
    assert_true(rig.line->settings.dtr && rig.line->settings.rts);
    assert_false(rig.other_line->settings.dtr);
    assert_int_equal(close_port(), 1);
    assert_true(rig.line->settings.dtr && rig.line->settings.rts);
    assert_int_equal(open_port(12), 1);
    assert_int_equal(rig.line->dtr_falls, 0);
}

TEST(rule_a_port_belongs_to_the_iocb_that_opened_it) {
    open_port(8);
    assert_int_equal(xio_on(3, rig.name, CIO_OPEN, 8, 0), 0x96);
    assert_int_equal(call_handler(HANDLER_PUT, 3, 'R', rig.unit), rig.strict ? 0x85 : 1);
    queue_clear(&rig.line->sent);
    idle(SECOND / 10);
    assert_int_equal(xio_on(3, rig.name, CIO_CLOSE, 0, 0), 1);
    assert_int_equal(put(BYTES("A")), 1);
    assert_queue(&rig.line->sent, BYTES("A"));
}

TEST(s5_3_task_3_get_without_read_permission_is_error_83) {
    open_port(9);
    assert_int_equal(call_handler(HANDLER_GET, IOCB, 'R', rig.unit), 0x83);
}

TEST(s5_3_task_4_and_rule_mode_13_alone_does_not_start_concurrent_mode) {
    open_port(13);
    assert_int_equal(get(1), 0x9A);
}

TEST(s5_4_task_3_put_without_write_permission_is_error_87) {
    open_port(5);
    assert_int_equal(call_handler(HANDLER_PUT, IOCB, 'R', rig.unit), 0x87);
}

TEST(s5_4_put_works_from_basic_without_the_zero_page_iocb) {
    open_port(8);
    rig.ram[0x2E] = 0x70;
    rig.machine.cpu.a = 'B';
    assert_int_equal(call_handler(HANDLER_PUT, IOCB, 'R', rig.unit), 1);
    assert_queue(&rig.line->sent, BYTES("B"));
    assert_int_equal(rig.ram[0x2E], rig.strict ? IOCB * 16 : 0x70);
    assert_int_equal(rig.ram[OS_IOCB + IOCB * 16 + ICSTA], 1);
}

TEST(s5_4_tasks_6a_to_8a_block_put_goes_through_the_dcb) {
    open_port(8);
    assert_int_equal(put(BYTES("XY")), 1);
    assert_dcb_names_the_port(0x57);
    uint16_t buffer = machine_peek_word(&rig.machine, OS_DCB + DBUFLO);
    assert_int_equal(buffer >> 8, 0xD1);
    assert_int_equal(card_peek(&rig.card, buffer), 'Y');
    assert_int_equal(machine_peek_word(&rig.machine, OS_DCB + DBYTLO), 1);
    assert_int_equal(machine_peek_word(&rig.machine, OS_DCB + DTIMLO), 30);
    assert_int_equal(close_port(), 1);
    assert_queue(&rig.line->sent, BYTES("XY"));
    assert_int_equal(rig.other_line->sent.count, 0);
}

TEST(s5_4_task_7a_block_put_times_out_with_8a) {
    open_port(8);
    rig.line->stalled = true;
    cycle_t since = rig.machine.cpu.cycle;
    assert_int_equal(put(BYTES("XY")), 0x8A);
    assert_waited(since, 30);
}

TEST(a_put_does_not_swallow_a_byte_that_waits_in_the_receiver) {
    open_port(13);
    arrive(BYTES("K"));
    put(BYTES("XY"));
    xio(XIO_CONCURRENT, 0, 0);
    assert_int_equal(get(1), 1);
    assert_int_equal(rig.ram[DATA], 'K');
}

TEST(s5_5_tasks_3_to_6_status_asks_the_driver_even_on_a_closed_iocb) {
    assert_int_equal(status()[1], rig.strict ? 0xA1 : 0xF1);
    assert_dcb_names_the_port(0x53);
}

TEST(s5_6_task_3_other_commands_are_error_84) {
    for (int command = 14; command < 256; command++) {
        if (command < 32 || command > 40 || command % 2 != 0) {
            assert_int_equal(xio(command, 0, 0), 0x84);
        }
    }
}

TEST(s5_7_force_short_block_only_checks) {
    assert_int_equal(xio(XIO_FORCE, 0, 0), 0x85);
    open_port(5);
    assert_int_equal(xio(XIO_FORCE, 0, 0), 0x87);
    close_port();
    open_port(8);
    assert_int_equal(xio(XIO_FORCE, 0, 0), 1);
}

TEST(s5_8_xio_34_goes_to_the_control_driver) {
    assert_int_equal(xio(XIO_CONTROL, 0xC0, 0), 1);
    assert_dcb_names_the_port(0x41);
    assert_int_equal(rig.ram[OS_DCB + DAUX1], rig.extended ? 0 : 0xC0);
    assert_true(rig.line->settings.dtr);
}

TEST(s5_9_xio_36_goes_to_the_configure_driver_and_reports_its_status) {
    assert_int_equal(xio(XIO_CONFIGURE, 14, 5), 1);
    assert_dcb_names_the_port(0x42);
    assert_memory_equal(&rig.ram[OS_DCB + DAUX1], rig.extended ? "\0\0" : "\x0E\x05", 2);
    assert_int_equal(rig.line->settings.baud, 9600);
    assert_int_equal(xio(XIO_CONFIGURE, 1, 0), rig.extended ? 1 : 0x92);
}

TEST(rule_every_xio_on_an_open_port_puts_the_mode_back) {
    open_port(13);
    for (int command = 32; command <= 42; command += 2) {
        xio(command, 0, 0);
        assert_int_equal(rig.ram[OS_ZIOCB + ICAX1], 13);
    }
    assert_int_equal(xio(XIO_CONFIGURE, 1, 0), rig.extended ? 1 : 0x92);
    assert_int_equal(put(BYTES("A")), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIRMWARE_TEST(s5_1_to_5_6_task_1_another_device_is_declined_with_shpdvs_in_a),
        FIRMWARE_TEST(s5_1_to_5_6_task_2_another_unit_is_error_82),
        FIRMWARE_TEST(s5_0_status_comes_back_in_y_and_icstaz_with_x_kept),
        FIRMWARE_TEST(rule_critic_is_cleared),
        FIRMWARE_TEST(s5_1_task_3_a_second_open_is_error_96),
        FIRMWARE_TEST(s5_1_task_4_open_for_neither_read_nor_write_is_error_84),
        FIRMWARE_TEST(s5_1_task_5_erratum_open_keeps_what_was_set_before_it),
        FIRMWARE_TEST(rule_open_raises_dtr_and_rts_and_close_leaves_them),
        FIRMWARE_TEST(rule_a_port_belongs_to_the_iocb_that_opened_it),
        STRICT_TEST(s5_3_task_3_get_without_read_permission_is_error_83),
        FIRMWARE_TEST(s5_3_task_4_and_rule_mode_13_alone_does_not_start_concurrent_mode),
        STRICT_TEST(s5_4_task_3_put_without_write_permission_is_error_87),
        FIRMWARE_TEST(s5_4_put_works_from_basic_without_the_zero_page_iocb),
        STRICT_TEST(s5_4_tasks_6a_to_8a_block_put_goes_through_the_dcb),
        FIRMWARE_TEST(s5_4_task_7a_block_put_times_out_with_8a),
        FIRMWARE_TEST(a_put_does_not_swallow_a_byte_that_waits_in_the_receiver),
        FIRMWARE_TEST(s5_5_tasks_3_to_6_status_asks_the_driver_even_on_a_closed_iocb),
        FIRMWARE_TEST(s5_6_task_3_other_commands_are_error_84),
        STRICT_TEST(s5_7_force_short_block_only_checks),
        FIRMWARE_TEST(s5_8_xio_34_goes_to_the_control_driver),
        FIRMWARE_TEST(s5_9_xio_36_goes_to_the_configure_driver_and_reports_its_status),
        FIRMWARE_TEST(rule_every_xio_on_an_open_port_puts_the_mode_back),
    };
    return RUN_IN_EVERY_VARIANT(tests);
}
