/* Section 5.11 of the specification, and the other commands while it is in force. */
#include "tests/unit/support/rig.h"

enum {
    USER_BUFFER = 0x60F0,
    BYTE_TIME = 932,
    JIFFIES = 0x14, /* RTCLOK's low byte */
};

static unsigned waiting(void) {
    const uint8_t *dvstat = status();
    return dvstat[1] | dvstat[2] << 8;
}

static void arrive_counting(size_t count) {
    for (size_t i = 0; i < count; i++) {
        arrive(&(uint8_t){i % 251}, 1);
    }
}

static void assert_gets_counting(size_t count) {
    assert_int_equal(get(count), 1);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(rig.ram[DATA + i], i % 251);
    }
}

TEST(get_and_status_may_bypass_cio_after_another_device_was_used) {
    go_concurrent(0, 0);
    arrive(BYTES("k"));
    idle(5000);
    for (size_t i = 0; i < 2; i++) {
        memset(&rig.ram[OS_ZIOCB], 0, 12);
        assert_int_equal(call_vector(i == 0 ? HANDLER_STATUS : HANDLER_GET, IOCB * IOCB_SIZE, 0),
                         1);
    }
    assert_int_equal(rig.ram[OS_DVSTAT + 1], 1);
    assert_int_equal(rig.machine.cpu.a, 'k');
}

TEST(s5_11_task_1_a_closed_port_is_error_85) {
    assert_int_equal(xio(XIO_CONCURRENT, 0, 0), 0x85);
}

TEST(s5_11_task_2_only_one_port_at_a_time_error_99) {
    go_concurrent(0, 0);
    xio_on(3, rig.other_name, CIO_OPEN, 13, 0);
    assert_int_equal(xio_on(3, rig.other_name, XIO_CONCURRENT, 0, 0), 0x99);
    close_port();
    assert_int_equal(xio_on(3, rig.other_name, XIO_CONCURRENT, 0, 0), 1);
}

TEST(s5_11_task_3_it_must_be_asked_for_in_open_or_aux1_error_97) {
    open_port(12);
    assert_int_equal(xio(XIO_CONCURRENT, 0, 0), 0x97);
    assert_int_equal(start_with_buffer(USER_BUFFER, 16), 1);
}

TEST(s5_11_task_4_the_default_buffer_holds_32_bytes_or_the_banked_cards_255) {
    go_concurrent(32, 0);
    arrive_counting(300);
    idle(300ULL * BYTE_TIME);
    assert_int_equal(waiting(), rig.buffer_size);
    assert_gets_counting(300);
    assert_int_equal(waiting(), 0);
}

TEST(s5_11_task_4_a_users_buffer_of_any_size_fills_and_wraps_within_itself) {
    static const uint16_t SIZES[] = {1, 2, 16, 255, 256, 257, 272, 1000};
    go_concurrent(32, 0);
    for (size_t i = 0; i < COUNT_OF(SIZES); i++) {
        memset(&rig.ram[USER_BUFFER - 1], 0xFF, SIZES[i] + 2U);
        assert_int_equal(start_with_buffer(USER_BUFFER, SIZES[i]), 1);
        arrive_counting(2500);
        idle((SIZES[i] + 5ULL) * BYTE_TIME);
        assert_int_equal(waiting(), SIZES[i]);
        assert_int_equal(rig.ram[USER_BUFFER], 0);
        assert_gets_counting(2500);
        assert_int_equal(rig.ram[USER_BUFFER - 1], 0xFF);
        assert_int_equal(rig.ram[USER_BUFFER + SIZES[i]], 0xFF);
    }
}

TEST(rule_aux1_with_length_0_means_the_built_in_buffer) {
    open_port(13);
    assert_int_equal(start_with_buffer(USER_BUFFER, 0), 1);
    arrive(BYTES("A"));
    assert_int_equal(get(1), 1);
    assert_int_equal(rig.ram[DATA], 'A');
    assert_int_equal(rig.ram[USER_BUFFER], 0);
}

TEST(s5_11_task_5_and_5_4_task_6b_output_is_buffered_and_sent_by_interrupt) {
    go_concurrent(32, 0);
    xio(XIO_CONFIGURE, 8, 0);
    assert_int_equal(put(BYTES("0123456789")), 1);
    assert_int_equal(status()[3], 8); /* one is being shifted out, and one is in the register */
    idle(SECOND);
    assert_queue(&rig.line->sent, BYTES("0123456789"));
    assert_int_equal(status()[3], 0);
    assert_true(card_next_event(&rig.card) == CYCLE_NEVER);
}

TEST(output_keeps_the_line_busy_at_19200_baud) {
    uint8_t bytes[1000] = {0};
    go_concurrent(32, 0);
    cycle_t since = rig.machine.cpu.cycle;
    put(bytes, sizeof bytes);
    close_port();
    assert_int_equal(rig.line->sent.count, 1000);
    assert_in_range(rig.line->last_sent_at - since, 999 * BYTE_TIME, 1009 * BYTE_TIME);
}

TEST(s5_11_task_6_the_ports_vector_is_taken_and_given_back) {
    uint16_t vector = rig.unit == 1 ? SERP1V : SERP2V;
    uint8_t before[14];
    memcpy(before, rig.card.riot.ram, sizeof before);
    go_concurrent(0, 0);
    assert_memory_not_equal(&rig.card.riot.ram[vector - TIMERV], &before[vector - TIMERV], 2);
    close_port();
    assert_memory_equal(rig.card.riot.ram, before, sizeof before);
}

TEST(s5_11_task_7_erratum_break_in_get_ends_concurrent_mode_with_80) {
    go_concurrent(0, 0);
    press_break_soon();
    assert_int_equal(get(1), 0x80);
    assert_int_not_equal(rig.ram[OS_BRKKEY], 0);
    arrive(BYTES("k"));
    assert_int_equal(get(1), rig.strict ? 0x9A : 1); /* an 850 stays in the mode */
    assert_true(rig.line->settings.dtr);
    assert_int_equal(xio(XIO_CONCURRENT, 0, 0), 1);
}

TEST(break_ends_every_wait_for_the_transmitter) {
    uint8_t bytes[300] = {0};
    go_concurrent(32, 0);
    rig.line->stalled = true;
    press_break_soon();
    assert_int_equal(put(bytes, sizeof bytes), 0x80);
    press_break_soon();
    assert_int_equal(xio(XIO_CONTROL, 0x80, 0), rig.strict ? 0x80 : 1);
    press_break_soon();
    assert_int_equal(close_port(), 0x80);
    assert_int_equal(open_port(13), 1);
}

TEST(s5_3_tasks_5_and_6_get_waits_and_times_out_with_8a) {
    go_concurrent(0, 0);
    cycle_t since = rig.machine.cpu.cycle;
    assert_int_equal(get(1), 0x8A);
    assert_waited(since, 30);
}

TEST(s5_3_task_9_the_byte_comes_back_in_a) {
    go_concurrent(0, 0);
    arrive(BYTES("Q"));
    assert_int_equal(call_handler(HANDLER_GET, IOCB, 'R', rig.unit), 1);
    assert_int_equal(rig.machine.cpu.a, 'Q');
}

TEST(s5_4_task_7b_put_times_out_with_8a_and_loses_nothing_that_it_took) {
    uint8_t bytes[40] = {0};
    go_concurrent(32, 0);
    rig.line->stalled = true;
    cycle_t since = rig.machine.cpu.cycle;
    assert_int_equal(put(bytes, sizeof bytes), 0x8A);
    assert_waited(since, 30);
    assert_int_equal(status()[3], 32);
    rig.line->stalled = false;
    assert_int_equal(close_port(), 1);
    assert_int_equal(rig.line->sent.count, 33); /* the ring's, and the register's */
}

TEST(s5_2_task_3_close_empties_the_output_first) {
    go_concurrent(0, 0);
    xio(XIO_CONFIGURE, 8, 0);
    put(BYTES("goodbye"));
    assert_int_equal(close_port(), 1);
    assert_queue(&rig.line->sent, BYTES("goodbye"));
    assert_int_equal(card_peek(&rig.card, rig.acia + 2), 0x0B);
}

TEST(s5_2_task_3_close_times_out_with_8a_and_still_closes) {
    go_concurrent(0, 0);
    rig.line->stalled = true;
    put(BYTES("stuck"));
    assert_int_equal(close_port(), 0x8A);
    assert_int_equal(open_port(13), 1);
}

TEST(a_goodbye_goes_out_before_dtr_falls) {
    go_concurrent(0, 0);
    xio(XIO_CONFIGURE, 8, 0);
    put(BYTES("goodbye"));
    assert_int_equal(xio(XIO_CONTROL, 0x80, 0), 1);
    assert_int_equal(rig.line->sent_when_dtr_fell, 7);
}

TEST(a_stalled_call_can_still_be_hung_up) {
    go_concurrent(0, 0);
    rig.line->stalled = true;
    put(BYTES("stuck"));
    assert_int_equal(xio(XIO_CONTROL, 0x80, 0), 1);
    assert_false(rig.line->settings.dtr);
}

TEST(rule_input_waits_across_close_and_reopen) {
    go_concurrent(32, 0);
    arrive(BYTES("before"));
    idle(10ULL * BYTE_TIME);
    close_port();
    arrive(BYTES("meanwhile"));
    idle(SECOND);
    open_port(13);
    xio(XIO_CONCURRENT, 0, 0);
    assert_int_equal(get(15), 1);
    assert_memory_equal(&rig.ram[DATA], "beforemeanwhile", 15);
    assert_int_equal(rig.line->sent.count, 0);
}

TEST(input_from_before_a_hang_up_does_not_reach_the_next_call) {
    go_concurrent(32, 0);
    arrive(BYTES("old"));
    idle(10ULL * BYTE_TIME);
    close_port();
    arrive(BYTES("!"));
    xio(XIO_CONTROL, 0x80, 0);
    queue_clear(&rig.line->incoming); /* what the call still held ends with it */
    go_concurrent(32, 0);
    assert_int_equal(waiting(), 0);
}

TEST(nor_does_it_when_the_hang_up_is_in_concurrent_mode) {
    go_concurrent(32, 0);
    arrive_counting(33);
    idle(40ULL * BYTE_TIME);
    xio(XIO_CONTROL, 0x80, 0);
    close_port();
    go_concurrent(32, 0);
    assert_int_equal(waiting(), 0);
}

TEST(one_ports_unread_input_does_not_reach_the_other) {
    go_concurrent(32, 0);
    arrive(BYTES("old"));
    idle(10ULL * BYTE_TIME);
    close_port();
    xio_on(3, rig.other_name, CIO_OPEN, 13, 0);
    xio_on(3, rig.other_name, XIO_CONCURRENT, 0, 0);
    xio_on(3, rig.other_name, CIO_STATUS, 0, 0);
    assert_int_equal(rig.ram[OS_DVSTAT + 1], 0);
}

TEST(rule_nothing_is_lost_at_any_speed) {
    uint32_t seed = 1090;
    go_concurrent(32, 0);
    for (int paced = 0; paced < 2; paced++) {
        rig.card.acia[rig.unit - 1].paced = paced;
        xio(XIO_CONFIGURE, 15, 0);
        arrive_counting(3000);
        for (size_t done = 0; done < 3000;) {
            uint8_t piece[50];
            size_t count = size_min(1 + seeded_random(&seed) % sizeof piece, 3000 - done);
            assert_int_equal(get(count), 1);
            memcpy(piece, &rig.ram[DATA], count);
            assert_int_equal(put(piece, count), 1);
            idle(seeded_random(&seed) % 40000);
            done += count;
        }
        idle(SECOND);
        assert_int_equal(rig.line->sent.count, 3000);
        for (size_t i = 0; i < 3000; i++) {
            assert_int_equal(queue_pop(&rig.line->sent), i % 251);
        }
        assert_int_equal(status()[0], 0);
    }
}

TEST(the_other_port_and_the_printer_work_meanwhile) {
    go_concurrent(32, 0);
    arrive_counting(200);
    set_dcb_buffer(BYTES("other"), 1);
    assert_int_equal(call_driver(0x50, 3 - rig.unit, 0x57, 0x80, 0, 0), 1);
    assert_int_equal(call_driver(0x40, 2, 0x57, 0x80, 'N', 0), 1);
    idle(SECOND);
    assert_queue(&rig.other_line->sent, BYTES("other"));
    assert_queue(&rig.paper.printed, BYTES("other"));
    assert_gets_counting(200);
}

TEST(s6_4_receiver_errors_have_their_bits_until_status_reads_them) {
    static const unsigned ERRORS[][2] = {{LINE_FRAMING_ERROR, 0x80}, {LINE_OVERRUN, 0x40}};
    go_concurrent(32, 0);
    for (size_t i = 0; i < COUNT_OF(ERRORS); i++) {
        rig.line->errors = ERRORS[i][0];
        arrive(BYTES("AB"));
        get(2);
        assert_int_equal(status()[0], ERRORS[i][1]);
        assert_int_equal(status()[0], 0);
    }
}

TEST(an_error_is_reported_for_a_byte_that_waited_behind_a_full_buffer) {
    go_concurrent(32, 0);
    rig.card.acia[rig.unit - 1].paced = false;
    xio(XIO_CONFIGURE, 15, 0);
    arrive_counting(500);
    idle(SECOND);
    rig.line->errors = LINE_FRAMING_ERROR;
    assert_gets_counting(1);
    rig.line->errors = 0;
    assert_int_equal(get(60), 1);
    assert_int_equal(status()[0], 0x80);
    assert_int_equal(waiting(), rig.buffer_size);
}

TEST(output_keeps_its_pace_while_a_full_buffer_is_read) {
    uint8_t bytes[30] = {0};
    go_concurrent(32, 0);
    arrive_counting(500);
    for (int round = 0; round < 10; round++) {
        idle(40ULL * BYTE_TIME + round * 50ULL);
        cycle_t since = rig.machine.cpu.cycle;
        put(bytes, sizeof bytes);
        while (rig.line->sent.count < sizeof bytes) {
            assert_int_equal(get(1), 1);
        }
        assert_in_range(rig.line->last_sent_at - since, 29 * BYTE_TIME, 31 * BYTE_TIME);
        queue_clear(&rig.line->sent);
    }
}

static void let_one_byte_go(void) {
    rig.line->stalled = false;
    rig.device.device.ops->sync(&rig.device.device, rig.machine.cpu.cycle);
    rig.line->stalled = true;
}

/* Puts the clock forward by so many of SIO's units, to keep the test short. */
static void assert_waits_on(unsigned units) {
    for (unsigned i = 0; i < units; i++) {
        rig.ram[JIFFIES] += 64;
        assert_int_equal(machine_run(&rig.machine, rig.machine.cpu.cycle + 5000), MACHINE_TIME_UP);
    }
}

TEST(the_cr_and_the_lf_of_an_eol_each_have_the_whole_timeout) {
    uint8_t bytes[256] = {0};
    go_concurrent(64, 0);
    rig.line->stalled = true;
    assert_int_equal(put(bytes, rig.buffer_size + 1), 1);
    caller_start_cio(&rig.machine, &(cio_call){IOCB, CIO_PUT, .byte = 0x9B});
    for (int i = 0; i < 2; i++) {
        assert_waits_on(20);
        let_one_byte_go();
    }
    assert_int_equal(machine_run(&rig.machine, rig.machine.cpu.cycle + SECOND), MACHINE_HOST_CALL);
    assert_int_equal(rig.machine.cpu.y, 1);
}

TEST(the_math_pack_and_critic_are_back_after_a_block_however_it_ends) {
    go_concurrent(0, 0);
    arrive(BYTES("one\rtwo"));
    rig.ram[OS_CRITIC] = 1;
    assert_int_equal(put(BYTES("block")), 1);
    assert_null(rig.machine.selected);
    assert_true(rig.ram[OS_CRITIC] == 1 || rig.os != os_builtin); /* AltirraOS keeps no copy */
    cio_call get_record = {IOCB, CIO_GET_RECORD, .buffer = DATA, .length = 2};
    assert_int_equal(caller_cio(&rig.machine, &get_record), 0x89);
    assert_null(rig.machine.selected);
    idle(10ULL * BYTE_TIME);
    press_break_soon();
    assert_int_equal(get(4), 0x80);
    assert_memory_equal(&rig.ram[DATA], "two", 3);
    assert_null(rig.machine.selected);
}

TEST(s5_11_aux1_takes_the_place_of_opens_permissions) {
    open_port(13);
    caller_cio(&rig.machine,
               &(cio_call){IOCB, XIO_CONCURRENT, 5, .buffer = USER_BUFFER, .length = 8});
    assert_int_equal(put(BYTES("x")), 0x87);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIRMWARE_TEST(get_and_status_may_bypass_cio_after_another_device_was_used),
        FIRMWARE_TEST(s5_11_task_1_a_closed_port_is_error_85),
        SMALL_ROM_TEST(s5_11_task_2_only_one_port_at_a_time_error_99),
        FIRMWARE_TEST(s5_11_task_3_it_must_be_asked_for_in_open_or_aux1_error_97),
        FIRMWARE_TEST(s5_11_task_4_the_default_buffer_holds_32_bytes_or_the_banked_cards_255),
        FIRMWARE_TEST(s5_11_task_4_a_users_buffer_of_any_size_fills_and_wraps_within_itself),
        FIRMWARE_TEST(rule_aux1_with_length_0_means_the_built_in_buffer),
        FIRMWARE_TEST(s5_11_task_5_and_5_4_task_6b_output_is_buffered_and_sent_by_interrupt),
        FIRMWARE_TEST(output_keeps_the_line_busy_at_19200_baud),
        FIRMWARE_TEST(s5_11_task_6_the_ports_vector_is_taken_and_given_back),
        FIRMWARE_TEST(s5_11_task_7_erratum_break_in_get_ends_concurrent_mode_with_80),
        FIRMWARE_TEST(break_ends_every_wait_for_the_transmitter),
        STRICT_TEST(s5_3_tasks_5_and_6_get_waits_and_times_out_with_8a),
        FIRMWARE_TEST(s5_3_task_9_the_byte_comes_back_in_a),
        STRICT_TEST(s5_4_task_7b_put_times_out_with_8a_and_loses_nothing_that_it_took),
        FIRMWARE_TEST(s5_2_task_3_close_empties_the_output_first),
        FIRMWARE_TEST(s5_2_task_3_close_times_out_with_8a_and_still_closes),
        FIRMWARE_TEST(a_goodbye_goes_out_before_dtr_falls),
        FIRMWARE_TEST(a_stalled_call_can_still_be_hung_up),
        FIRMWARE_TEST(rule_input_waits_across_close_and_reopen),
        FIRMWARE_TEST(input_from_before_a_hang_up_does_not_reach_the_next_call),
        FIRMWARE_TEST(nor_does_it_when_the_hang_up_is_in_concurrent_mode),
        FIRMWARE_TEST(one_ports_unread_input_does_not_reach_the_other),
        FIRMWARE_TEST(rule_nothing_is_lost_at_any_speed),
        FIRMWARE_TEST(the_other_port_and_the_printer_work_meanwhile),
        FIRMWARE_TEST(s6_4_receiver_errors_have_their_bits_until_status_reads_them),
        FIRMWARE_TEST(an_error_is_reported_for_a_byte_that_waited_behind_a_full_buffer),
        FIRMWARE_TEST(output_keeps_its_pace_while_a_full_buffer_is_read),
        FIRMWARE_TEST(the_cr_and_the_lf_of_an_eol_each_have_the_whole_timeout),
        FIRMWARE_TEST(the_math_pack_and_critic_are_back_after_a_block_however_it_ends),
        STRICT_TEST(s5_11_aux1_takes_the_place_of_opens_permissions),
    };
    return RUN_IN_EVERY_VARIANT(tests);
}
