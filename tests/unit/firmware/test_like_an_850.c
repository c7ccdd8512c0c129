/*
 * What programs that were written for the 850 count on. Expected values: Altirra's rs232.cpp and
 * its 850 handler, and the 6551's datasheet.
 */
#include "tests/unit/support/rig.h"

enum {
    ICIDNO = 0x2E,
    VIMIRQ = 0x0216,
    CODE = 0x0600,
    MONITOR_DCD = 1,
    ONLINE = LINE_DSR | LINE_DCD,
};

static void arrive_from_the_modem(const char *words) {
    for (; *words != '\0'; words++) {
        rig.line->errors = LINE_MODEMS_OWN;
        arrive((const uint8_t *)words, 1);
        idle(2000);
    }
}

static void reopen(void) {
    assert_int_equal(close_port(), 1);
    go_concurrent(32, 0);
    idle(SECOND / 10);
}

static void assert_input_is(const char *text) {
    assert_int_equal(status()[1], strlen(text));
    assert_int_equal(get(strlen(text)), 1);
    assert_memory_equal(&rig.ram[DATA], text, strlen(text));
}

TEST(a_word_of_the_modems_that_came_to_a_closed_port_is_not_heard) {
    open_port(13);
    arrive_from_the_modem("O");
    arrive(BYTES("caller"));
    reopen();
    assert_input_is("caller");
    assert_true(rig.line->settings.is_concurrent);
    close_port();
    assert_false(rig.line->settings.is_concurrent);
}

TEST(of_what_was_unread_at_close_only_the_callers_bytes_stay) {
    go_concurrent(32, 0);
    arrive_from_the_modem("OK");
    arrive(BYTES("abc"));
    idle(SECOND / 10);
    arrive_from_the_modem("NO");
    reopen();
    assert_input_is("abc");
}

TEST(an_idle_modem_with_no_results_keeps_the_echo_that_was_heard) {
    set_signals(LINE_DSR | LINE_MUTE);
    go_concurrent(32, 0);
    arrive_from_the_modem("AT");
    reopen();
    assert_int_equal(status()[1], 2);
    set_signals(ONLINE);
    reopen();
    assert_int_equal(status()[1], 0);
}

TEST(a_full_ring_and_the_byte_behind_it_outlast_the_other_ports_turn_and_a_new_buffer) {
    static const char TEXT[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    go_concurrent(32, 0);
    arrive(BYTES(TEXT));
    idle(SECOND / 10);
    close_port();
    xio_on(3, rig.other_name, CIO_OPEN, 13, 0);
    assert_int_equal(xio_on(3, rig.other_name, XIO_CONCURRENT, 0, 0), 1);
    xio_on(3, rig.other_name, CIO_CLOSE, 0, 0);
    open_port(13);
    start_with_buffer(0x6000, 100);
    idle(SECOND / 10);
    assert_input_is(TEXT);
}

TEST(one_callers_unread_keys_do_not_reach_the_next) {
    set_signals(ONLINE);
    go_concurrent(32, 0);
    arrive(BYTES("old"));
    idle(SECOND / 10);
    set_signals(LINE_DSR);
    reopen();
    assert_int_equal(status()[1], 3); /* they are still that caller's */
    set_signals(ONLINE);
    arrive(BYTES("new"));
    idle(SECOND / 10);
    reopen();
    assert_input_is("new");
}

static void assert_waits_two_minutes(const cio_call *call) {
    caller_start_cio(&rig.machine, call);
    for (int i = 0; i < 120; i++) {
        rig.ram[0x14] += 64; /* RTCLOK, put forward to keep the test short */
        assert_int_equal(machine_run(&rig.machine, rig.machine.cpu.cycle + 5000), MACHINE_TIME_UP);
    }
    rig.line->stalled = false;
    arrive(BYTES("k"));
    assert_int_equal(machine_run(&rig.machine, rig.machine.cpu.cycle + SECOND), MACHINE_HOST_CALL);
    assert_int_equal(rig.machine.cpu.y, 1);
}

TEST(get_and_put_wait_for_ever) {
    go_concurrent(32, 0);
    assert_waits_two_minutes(&(cio_call){IOCB, CIO_GET});
    rig.line->stalled = true;
    assert_waits_two_minutes(&(cio_call){IOCB, CIO_PUT, .buffer = DATA, .length = 300});
}

/* SED, and on to the OS, as Turbo-BASIC XL's IRQ entry amounts to in a division. */
TEST(an_interrupt_in_decimal_mode_puts_every_byte_in_its_place) {
    static uint8_t before[0x4000];
    uint8_t bytes[64];
    rig.ram[CODE] = 0xF8;
    rig.ram[CODE + 1] = 0x4C;
    machine_poke_word(&rig.machine, CODE + 2, machine_peek_word(&rig.machine, VIMIRQ));
    machine_poke_word(&rig.machine, VIMIRQ, CODE);
    if (rig.slot != 0 && !rig.extended &&
        memmem(rig.os, OS_ROM_SIZE, "\x49\xFF\x18\x69\x01\x2D", 6) != NULL) {
        skip(); /* AltirraOS's own dispatch negates with ADC, and so finds slot 0 alone */
    }
    go_concurrent(32, 0);
    start_with_buffer(0x6AF0, sizeof bytes);
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = 100 + i;
    }
    memcpy(before, &rig.ram[0x6000], sizeof before);
    memcpy(&before[0x0AF0], bytes, sizeof bytes);
    arrive(bytes, sizeof bytes);
    idle(SECOND / 10);
    assert_memory_equal(&rig.ram[0x6000], before, sizeof before);
}

TEST(status_counts_in_binary_when_called_in_decimal_mode) {
    go_concurrent(32, 0);
    arrive(BYTES("0123456789abcde"));
    idle(SECOND / 10);
    rig.machine.cpu.p |= CPU_DECIMAL;
    assert_int_equal(call_vector(HANDLER_STATUS, IOCB * IOCB_SIZE, 0), 1);
    assert_memory_equal(&rig.ram[OS_DVSTAT + 1], "\x0F\0\0", 3);
}

/* The wedge is E:'s whole PUT: LDX #$20, and on to R:'s vector. */
TEST(a_wedge_in_e_that_puts_to_r_leaves_rs_iocb_alone) {
    uint8_t before[IOCB_SIZE];
    uint8_t *iocb = &rig.ram[OS_IOCB + IOCB * IOCB_SIZE];
    go_concurrent(32, 0);
    memcpy(&rig.ram[CODE], (uint8_t[]){0xA2, IOCB * IOCB_SIZE, 0x4C}, 3);
    machine_poke_word(&rig.machine, CODE + 3, vector_of('R', HANDLER_PUT));
    machine_poke_word(&rig.machine, CODE + 0x10 + 2 * HANDLER_PUT, CODE - 1);
    machine_poke_word(&rig.machine, OS_HATABS + rig.ram[OS_IOCB + ICHID] + 1, CODE + 0x10);
    memcpy(before, iocb, sizeof before);
    memcpy(&rig.ram[DATA], "hi", 2);
    assert_int_equal(caller_cio(&rig.machine, &(cio_call){0, CIO_PUT, .buffer = DATA, .length = 2}),
                     1);
    assert_memory_equal(iocb, before, sizeof before);
    idle(SECOND / 10);
    assert_queue(&rig.line->sent, BYTES("hi"));
}

TEST(a_put_that_waits_succeeds_with_brkkey_long_down) {
    uint8_t bytes[100] = {0};
    go_concurrent(32, 0);
    rig.ram[OS_BRKKEY] = 0;
    xio(XIO_CONFIGURE, 10, 0);
    assert_int_equal(put(bytes, sizeof bytes), 1);
    assert_int_equal(close_port(), 1);
    assert_int_equal(rig.line->sent.count, sizeof bytes);
}

TEST(a_change_of_caller_between_two_status_calls_shows) {
    set_signals(ONLINE);
    status();
    assert_int_equal(status()[1], rig.strict ? 0xA9 : 253);
    set_signals(LINE_DSR);
    set_signals(ONLINE);
    assert_int_equal(status()[1], rig.strict ? 0xAD : 249);
}

TEST(a_call_that_came_and_went_between_two_status_calls_is_not_on) {
    status();
    set_signals(ONLINE);
    set_signals(LINE_DSR);
    assert_int_equal(status()[1] & 0x08, 0);
}

TEST(the_vectors_serve_the_concurrent_port_whatever_x_is) {
    go_concurrent(32, 0);
    for (uint8_t x = 0; x < 0x80; x += 0x10) {
        arrive(BYTES("k"));
        idle(5000);
        assert_int_equal(call_vector(HANDLER_STATUS, x, 0), 1);
        assert_int_equal(rig.ram[OS_DVSTAT + 1], 1);
        assert_int_equal(call_vector(HANDLER_GET, x, 0), 1);
        assert_int_equal(rig.machine.cpu.a, 'k');
    }
}

TEST(an_850s_poll_and_boot_are_declined_and_leave_no_error) {
    for (const char *command = "?!&@"; *command != '\0'; command++) {
        assert_int_equal(call_driver(0x50, (int)rig.unit, *command, DCB_READS, 0, 0), DECLINED);
    }
    assert_int_equal(status()[0], 0);
}

TEST(the_drivers_status_fills_the_callers_buffer) {
    set_dcb_buffer(BYTES("...."), 1);
    machine_poke_word(&rig.machine, OS_DCB + DBYTLO, 2);
    assert_int_equal(call_driver(0x50, (int)rig.unit, 'S', DCB_READS, 0, 0), 1);
    assert_memory_equal(&rig.ram[DATA], "\0\xF1..", 4);
    set_dcb_buffer(BYTES("...."), 1);
    assert_int_equal(call_driver(0x40, 1, 'S', DCB_READS, 0, 0), 1);
    assert_memory_equal(&rig.ram[DATA], "\x80\0\x30\0", 4);
}

TEST(the_drivers_write_sends_aux1_bytes_of_a_frame_whatever_they_are) {
    uint8_t frame[64] = "a\x9B"
                        "cdef";
    set_dcb_buffer(frame, sizeof frame, 1);
    assert_int_equal(call_driver(0x50, (int)rig.unit, 'W', DCB_WRITES, 3, 0), 1);
    idle(SECOND);
    assert_queue(&rig.line->sent, frame, 3);
}

TEST(a_parity_check_on_input_leaves_the_output_alone) {
    go_concurrent(32 | 8, 0);
    assert_int_equal(put(BYTES("\xC1")), 1);
    assert_queue(&rig.line->sent, BYTES("\xC1"));
    arrive(BYTES("\xC3"));
    assert_int_equal(get(1), 1);
    assert_int_equal(rig.ram[DATA], 'C');
}

TEST(the_line_feed_follows_any_cr) {
    go_concurrent(64, 0);
    assert_int_equal(put(BYTES("\r\x8D")), 1);
    close_port();
    assert_queue(&rig.line->sent, BYTES("\r\n\r\n"));
}

TEST(a_carrier_that_falls_shows_only_at_close_and_only_if_it_is_monitored) {
    set_signals(ONLINE);
    for (int monitored = 0; monitored <= MONITOR_DCD; monitored++) {
        xio(XIO_CONFIGURE, 15, monitored);
        open_port(13);
        assert_int_equal(xio(XIO_CONCURRENT, 0, 0), 1);
        assert_int_equal(rig.line->settings.needs_carrier, monitored);
        set_signals(LINE_DSR);
        assert_int_equal(put(BYTES("x")), 1);
        assert_int_equal(status()[0], 0);
        assert_int_equal(close_port(), monitored ? 139 : 1);
        assert_false(rig.line->settings.needs_carrier);
        set_signals(ONLINE);
    }
    assert_int_equal(open_port(13), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMPATIBLE_TEST(a_word_of_the_modems_that_came_to_a_closed_port_is_not_heard),
        COMPATIBLE_TEST(of_what_was_unread_at_close_only_the_callers_bytes_stay),
        COMPATIBLE_TEST(an_idle_modem_with_no_results_keeps_the_echo_that_was_heard),
        COMPATIBLE_TEST(
            a_full_ring_and_the_byte_behind_it_outlast_the_other_ports_turn_and_a_new_buffer),
        COMPATIBLE_TEST(one_callers_unread_keys_do_not_reach_the_next),
        COMPATIBLE_TEST(get_and_put_wait_for_ever),
        FIRMWARE_TEST(an_interrupt_in_decimal_mode_puts_every_byte_in_its_place),
        FIRMWARE_TEST(status_counts_in_binary_when_called_in_decimal_mode),
        COMPATIBLE_TEST(a_wedge_in_e_that_puts_to_r_leaves_rs_iocb_alone),
        COMPATIBLE_TEST(a_put_that_waits_succeeds_with_brkkey_long_down),
        FIRMWARE_TEST(a_change_of_caller_between_two_status_calls_shows),
        FIRMWARE_TEST(a_call_that_came_and_went_between_two_status_calls_is_not_on),
        COMPATIBLE_TEST(the_vectors_serve_the_concurrent_port_whatever_x_is),
        COMPATIBLE_TEST(an_850s_poll_and_boot_are_declined_and_leave_no_error),
        COMPATIBLE_TEST(the_drivers_status_fills_the_callers_buffer),
        COMPATIBLE_TEST(the_drivers_write_sends_aux1_bytes_of_a_frame_whatever_they_are),
        COMPATIBLE_TEST(a_parity_check_on_input_leaves_the_output_alone),
        COMPATIBLE_TEST(the_line_feed_follows_any_cr),
        COMPATIBLE_TEST(a_carrier_that_falls_shows_only_at_close_and_only_if_it_is_monitored),
    };
    return RUN_IN_EVERY_VARIANT(tests);
}
