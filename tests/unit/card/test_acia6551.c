/* Expected values: section 8.3 of the specification, and the 6551's datasheet. */
#include "core/card/acia6551.h"
#include "tests/unit/support/peripherals.h"
#include "tests/unit/support/testing.h"

static const double BAUDS[16] = {115200, 50,   75,   109.92, 134.58, 150,  300,  600,
                                 1200,   1800, 2400, 3600,   4800,   7200, 9600, 19200};

static acia6551 acia;
static test_line line;

static void start(uint32_t clock_hz, bool paced, uint8_t control, uint8_t command) {
    test_line_init(&line);
    acia6551_init(&acia, &line.line, clock_hz, paced);
    acia6551_write(&acia, ACIA_CONTROL, control);
    acia6551_write(&acia, ACIA_COMMAND, command);
}

static int set_up(void **state) {
    start(CLOCK_NTSC_HZ, true, 0x1F, 0x0B);
    return 0;
}

static void pass(cycle_t cycles) {
    acia6551_advance(&acia, acia.now + cycles);
}

static void wait_for(uint8_t status_bit) {
    while (!(acia6551_read(&acia, ACIA_STATUS) & status_bit)) {
        assert_true(acia6551_next_event(&acia) != CYCLE_NEVER);
        acia6551_advance(&acia, acia6551_next_event(&acia));
    }
}

static void assert_byte_time(uint32_t clock_hz, uint8_t control, uint8_t command, double bits) {
    double expected = 100 * bits * clock_hz / BAUDS[control & 15];
    start(clock_hz, true, control, command);
    for (int i = 0; i <= 100; i++) {
        acia6551_write(&acia, ACIA_DATA, 0);
        wait_for(ACIA_STATUS_TDRE);
        queue_push(&line.incoming, 0);
        pass(0);
        wait_for(ACIA_STATUS_RDRF);
        acia6551_read(&acia, ACIA_DATA);
    }
    assert_in_range(line.last_sent_at, 0.99 * expected, 1.01 * expected);
    assert_in_range(line.last_received_at, 0.99 * expected, 1.01 * expected);
}

TEST(byte_times_are_within_one_percent_at_every_rate_on_both_clocks) {
    for (uint8_t rate = 0; rate < 16; rate++) {
        assert_byte_time(1789773, 0x10 | rate, 0x0B, 10);
        assert_byte_time(1773447, 0x10 | rate, 0x0B, 10);
    }
}

TEST(the_receiver_alone_is_paced_at_every_rate) {
    for (uint8_t rate = 1; rate < 16; rate++) {
        double expected = 10.0 * CLOCK_NTSC_HZ / BAUDS[rate];
        start(CLOCK_NTSC_HZ, true, 0x10 | rate, 0x0B);
        queue_write(&line.incoming, "ab", 2);
        pass(0);
        acia6551_read(&acia, ACIA_DATA);
        wait_for(ACIA_STATUS_RDRF);
        assert_in_range(acia.now, 0.99 * expected, 1.01 * expected);
    }
}

TEST(byte_times_follow_word_size_parity_and_stop_bits) {
    assert_byte_time(CLOCK_NTSC_HZ, 0x38, 0x0B, 9);   /* 7N1 */
    assert_byte_time(CLOCK_NTSC_HZ, 0x38, 0x6B, 10);  /* 7E1 */
    assert_byte_time(CLOCK_NTSC_HZ, 0x98, 0x0B, 11);  /* 8N2 */
    assert_byte_time(CLOCK_NTSC_HZ, 0x98, 0x2B, 11);  /* 8 bits and parity have one stop bit */
    assert_byte_time(CLOCK_NTSC_HZ, 0xF8, 0x0B, 7.5); /* 5 bits and none have one and a half */
}

TEST(unpaced_bytes_move_as_fast_as_they_are_taken) {
    start(CLOCK_NTSC_HZ, false, 0x11, 0x0B);
    queue_write(&line.incoming, "ab", 2);
    pass(0);
    acia6551_write(&acia, ACIA_DATA, acia6551_read(&acia, ACIA_DATA));
    acia6551_write(&acia, ACIA_DATA, acia6551_read(&acia, ACIA_DATA));
    assert_queue(&line.sent, BYTES("ab"));
}

TEST(the_next_byte_waits_until_the_last_was_read_even_without_carrier) {
    queue_write(&line.incoming, "ab", 2);
    pass(100000);
    pass(100000);
    assert_int_equal(acia6551_read(&acia, ACIA_STATUS), 0x38);
    assert_int_equal(acia6551_peek(&acia, ACIA_DATA), 'a');
    assert_int_equal(acia6551_read(&acia, ACIA_DATA), 'a');
    assert_int_equal(acia6551_read(&acia, ACIA_DATA), 'b');
}

TEST(a_full_line_holds_tdre_low) {
    line.stalled = true;
    acia6551_write(&acia, ACIA_DATA, 'a');
    pass(100000);
    assert_false(acia6551_read(&acia, ACIA_STATUS) & ACIA_STATUS_TDRE);
    assert_true(acia6551_next_event(&acia) == CYCLE_NEVER);
    line.stalled = false;
    pass(1);
    assert_queue(&line.sent, BYTES("a"));
}

TEST(only_the_data_bits_travel) {
    acia6551_write(&acia, ACIA_CONTROL, 0x3F);
    acia6551_write(&acia, ACIA_DATA, 0xC1);
    queue_push(&line.incoming, 0xC2);
    pass(1);
    assert_queue(&line.sent, BYTES("A"));
    assert_int_equal(acia6551_read(&acia, ACIA_DATA), 'B');
}

TEST(dcd_and_dsr_read_0_when_on_and_interrupt_only_with_the_receiver) {
    line.signals = LINE_DCD;
    pass(1);
    assert_int_equal(acia6551_read(&acia, ACIA_STATUS), 0x50);
    acia6551_write(&acia, ACIA_COMMAND, 0x09);
    line.signals = LINE_DCD | LINE_DSR;
    pass(1);
    assert_int_equal(acia6551_peek(&acia, ACIA_STATUS), 0x90);
    assert_int_equal(acia6551_read(&acia, ACIA_STATUS), 0x90);
    assert_false(acia6551_irq(&acia));
}

TEST(command_bit_0_low_stops_the_receiver_and_all_interrupts) {
    acia6551_write(&acia, ACIA_COMMAND, 0x04);
    queue_push(&line.incoming, 'a');
    line.signals = 0;
    pass(100000);
    assert_int_equal(acia6551_read(&acia, ACIA_STATUS), 0x70);
}

TEST(an_empty_transmitter_interrupts_every_character_time) {
    acia6551_write(&acia, ACIA_COMMAND, 0x07);
    assert_true(acia6551_read(&acia, ACIA_STATUS) & ACIA_STATUS_IRQ);
    assert_int_equal(acia6551_next_event(&acia), 932);
    pass(932);
    assert_true(acia6551_irq(&acia));
}

TEST(with_rts_off_or_in_a_break_nothing_is_sent) {
    acia6551_write(&acia, ACIA_COMMAND, 0x03);
    acia6551_write(&acia, ACIA_DATA, 'a');
    acia6551_write(&acia, ACIA_COMMAND, 0x0F);
    pass(100000);
    assert_true(line.settings.sending_break);
    assert_int_equal(line.sent.count, 0);
}

TEST(echo_mode_sends_back_what_comes) {
    acia6551_write(&acia, ACIA_COMMAND, 0x13);
    queue_push(&line.incoming, 'a');
    pass(1);
    assert_queue(&line.sent, BYTES("a"));
}

TEST(a_programmed_reset_keeps_parity_and_control_and_a_hardware_reset_does_not) {
    acia6551_write(&acia, ACIA_COMMAND, 0x69);
    acia6551_write(&acia, ACIA_STATUS, 0);
    assert_int_equal(acia6551_read(&acia, ACIA_COMMAND), 0x62);
    assert_int_equal(acia6551_read(&acia, ACIA_CONTROL), 0x1F);
    assert_false(line.settings.dtr);
    acia6551_reset(&acia);
    assert_int_equal(acia6551_read(&acia, ACIA_COMMAND), 0x02);
    assert_int_equal(acia6551_read(&acia, ACIA_CONTROL), 0x00);
}

TEST(a_byte_in_the_data_register_goes_out_before_a_reset_drops_dtr) {
    acia6551_write(&acia, ACIA_DATA, 'a');
    acia6551_write(&acia, ACIA_DATA, 'b');
    acia6551_reset(&acia);
    assert_int_equal(line.sent_when_dtr_fell, 2);
}

TEST(a_change_of_dcd_is_held_until_the_status_is_read_and_the_next_then_interrupts) {
    acia6551_write(&acia, ACIA_COMMAND, 0x09);
    line.signals |= LINE_DCD;
    pass(10);
    line.signals &= ~LINE_DCD;
    pass(10);
    assert_int_equal(acia6551_read(&acia, ACIA_STATUS) & 0xA0, 0x80);
    assert_int_equal(acia6551_read(&acia, ACIA_STATUS) & 0xA0, 0xA0);
    assert_int_equal(acia6551_read(&acia, ACIA_STATUS) & 0xA0, 0x20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(byte_times_are_within_one_percent_at_every_rate_on_both_clocks,
                               set_up),
        cmocka_unit_test_setup(the_receiver_alone_is_paced_at_every_rate, set_up),
        cmocka_unit_test_setup(byte_times_follow_word_size_parity_and_stop_bits, set_up),
        cmocka_unit_test_setup(unpaced_bytes_move_as_fast_as_they_are_taken, set_up),
        cmocka_unit_test_setup(the_next_byte_waits_until_the_last_was_read_even_without_carrier,
                               set_up),
        cmocka_unit_test_setup(a_full_line_holds_tdre_low, set_up),
        cmocka_unit_test_setup(only_the_data_bits_travel, set_up),
        cmocka_unit_test_setup(dcd_and_dsr_read_0_when_on_and_interrupt_only_with_the_receiver,
                               set_up),
        cmocka_unit_test_setup(command_bit_0_low_stops_the_receiver_and_all_interrupts, set_up),
        cmocka_unit_test_setup(an_empty_transmitter_interrupts_every_character_time, set_up),
        cmocka_unit_test_setup(with_rts_off_or_in_a_break_nothing_is_sent, set_up),
        cmocka_unit_test_setup(echo_mode_sends_back_what_comes, set_up),
        cmocka_unit_test_setup(
            a_programmed_reset_keeps_parity_and_control_and_a_hardware_reset_does_not, set_up),
        cmocka_unit_test_setup(a_byte_in_the_data_register_goes_out_before_a_reset_drops_dtr,
                               set_up),
        cmocka_unit_test_setup(
            a_change_of_dcd_is_held_until_the_status_is_read_and_the_next_then_interrupts, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
