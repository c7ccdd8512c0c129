/* Expected values: the Hayes command set, as ITU-T V.250 has it, and North American ring cadence.
 */
#include "tests/unit/support/modem_rig.h"

#define OK "\r\nOK\r\n"
#define RING "\r\nRING\r\n"
#define CONNECT "\r\nCONNECT 2400\r\n"
#define NO_CARRIER "\r\nNO CARRIER\r\n"

TEST(a_failed_dial_says_why_from_x3_up) {
    static const char *const RESULTS[] = {[DIAL_BUSY] = "\r\nBUSY\r\n",
                                          [DIAL_NO_ANSWER] = "\r\nNO ANSWER\r\n",
                                          [DIAL_FAILED] = NO_CARRIER};
    for (int i = 0; i < 6; i++) {
        phone_command(i < 3 ? "ATX3D1" : "ATX1D1");
        phone.exchange.progress = DIAL_BUSY + i % 3;
        phone_wait(0);
        assert_string_equal(phone_reply(), i < 3 ? RESULTS[DIAL_BUSY + i] : NO_CARRIER);
    }
}

TEST(a_key_aborts_a_dial_but_the_commands_own_line_feed_does_not) {
    phone_command("ATD1");
    phone_type("\n");
    phone_wait(5000);
    assert_int_equal(phone.hang_ups, 0);
    phone_type("\r");
    assert_string_equal(phone_heard(), NO_CARRIER);
    assert_int_equal(phone.hang_ups, 1);
}

TEST(a_line_feed_long_after_the_command_is_data) {
    phone_call_out();
    phone_wait(1000);
    phone_type("\nx");
    assert_queue(&phone.far.sent, BYTES("\nx"));
}

TEST(an_answer_takes_four_characters_time_but_a_stream_is_not_held_up) {
    phone_call_out();
    phone.modem.settings.character_cycles = 10;
    phone_type("?");
    queue_write(&phone.far.incoming, "ab", 2);
    phone_type("more");
    phone_wait(30);
    assert_string_equal(phone_heard(), "");
    phone_wait(6);
    assert_string_equal(phone_heard(), "ab");
}

TEST(ring_repeats_every_six_seconds_pulses_the_line_and_counts_in_s1) {
    phone.exchange.caller_waits = true;
    phone_wait(1999);
    assert_string_equal(phone_heard(), RING);
    assert_int_equal(phone_signals(), LINE_DSR | LINE_RING);
    phone_wait(4000);
    assert_int_equal(phone_signals(), LINE_DSR);
    assert_string_equal(phone_heard(), "");
    phone_wait(1);
    assert_string_equal(phone_heard(), RING);
    assert_string_equal(phone_command("ATS1?"), "\r\n002\r\n" OK);
}

TEST(ata_raises_dcd_with_connect_after_the_delay) {
    phone.exchange.caller_waits = true;
    phone_command("ATS0=0A");
    phone_wait(499);
    assert_int_equal(phone_signals(), LINE_DSR);
    phone_wait(1);
    assert_int_equal(phone_signals(), LINE_DSR | LINE_DCD);
    assert_string_equal(phone_heard(), CONNECT);
}

TEST(s0_answers_on_that_ring_whatever_the_atari_types_meanwhile) {
    phone_command("ATS0=2");
    phone.exchange.caller_waits = true;
    phone_wait(5000);
    assert_string_equal(phone_heard(), RING);
    phone_wait(1600);
    phone_type("ATA\r");
    phone_wait(500);
    assert_string_equal(phone_heard(), RING CONNECT);
}

TEST(a_and_o_without_a_call_are_no_carrier) {
    assert_string_equal(phone_command("ATA"), NO_CARRIER);
    assert_string_equal(phone_command("ATO"), NO_CARRIER);
}

TEST(connect_follows_v_x_and_the_configured_speed) {
    static const struct {
        const char *command;
        unsigned speed;
        const char *result;
    } CASES[] = {
        {"ATV0O", 0, "10\r"},
        {"ATO", 1200, "5\r"},
        {"ATO", 19200, "14\r"},
        {"ATO", 300, "1\r"},
        {"ATO", 1800, "1\r"},
        {"ATV1O", 1800, "\r\nCONNECT 1800\r\n"},
        {"ATX0O", 9600, "\r\nCONNECT\r\n"},
    };
    phone_call_out();
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        phone.modem.state = MODEM_ESCAPED;
        phone.modem.setup.connect_speed = CASES[i].speed;
        assert_string_equal(phone_command(CASES[i].command), CASES[i].result);
    }
}

TEST(only_pause_pluses_pause_escapes_and_the_pluses_go_out) {
    static const char *const DATA[] = {"a+++", "+++a", "++++", "++", "+++ATH\r"};
    phone_call_out();
    for (size_t i = 0; i < COUNT_OF(DATA); i++) {
        phone_wait(1000);
        phone_type(DATA[i]);
        phone_wait(1000);
        assert_string_equal(phone_heard(), "");
        assert_queue(&phone.far.sent, (const uint8_t *)DATA[i], strlen(DATA[i]));
    }
    phone_type("+");
    phone_escape();
    assert_queue(&phone.far.sent, BYTES("++++"));
    assert_true(phone_signals() & LINE_DCD);
}

TEST(s2_and_s12_change_the_escape_and_s2_from_128_turns_it_off) {
    phone_command("ATS2=45S12=10");
    phone_call_out();
    phone_wait(200);
    phone_type("---");
    phone_wait(200);
    assert_string_equal(phone_heard(), OK);
    phone_command("ATS2=128O");
    phone_wait(1000);
    phone_type("\x80\x80\x80");
    phone_wait(1000);
    assert_string_equal(phone_heard(), "");
}

TEST(data_waits_during_an_escape_and_h_ends_the_call) {
    phone_call_out();
    phone_escape();
    queue_write(&phone.far.incoming, "held", 4);
    assert_string_equal(phone_command("ATD1"), "\r\nERROR\r\n");
    assert_string_equal(phone_command("ATO"), CONNECT "held");
    phone_escape();
    assert_string_equal(phone_command("ATH"), OK);
    assert_int_equal(phone.hang_ups, 1);
    assert_int_equal(phone_signals(), LINE_DSR);
}

TEST(what_the_far_side_sends_is_never_a_command) {
    phone_call_out();
    phone_wait(1000);
    queue_write(&phone.far.incoming, "+++", 3);
    assert_string_equal(phone_heard(), "+++");
    phone_wait(2000);
    assert_int_equal(phone.modem.state, MODEM_ONLINE);
}

TEST(each_d_setting_gives_dtr_its_meaning) {
    static const modem_state AFTER[] = {MODEM_ONLINE, MODEM_ESCAPED, MODEM_IDLE, MODEM_IDLE};
    for (unsigned d = 0; d < 4; d++) {
        phone_set_up(NULL);
        phone_command((const char[]){'A', 'T', 'X', '1', '&', 'D', "0123"[d], '\0'});
        phone_call_out();
        phone_set_dtr(false);
        assert_int_equal(phone.modem.state, AFTER[d]);
        assert_int_equal(phone.modem.active.options[OPTION_RESULT_SET], d == 3 ? 4 : 1);
    }
}

TEST(a_caller_is_not_answered_while_dtr_is_low) {
    phone_command("ATS0=1");
    phone_set_dtr(false);
    phone.exchange.caller_waits = true;
    phone_wait(31000);
    assert_int_equal(phone_signals(), LINE_DSR | LINE_RING);
    phone_set_dtr(true);
    phone_wait(500);
    assert_string_equal(phone_heard(), CONNECT);
}

TEST(c0_holds_dcd_on_and_s1_makes_dsr_follow_the_call) {
    phone_command("AT&C0&S1");
    assert_int_equal(phone_signals(), LINE_DCD);
    phone_call_out();
    assert_int_equal(phone_signals(), LINE_DCD | LINE_DSR);
}

TEST(k4_obeys_xoff_and_xon) {
    phone_command("AT&K4");
    phone_call_out();
    queue_push(&phone.far.incoming, 'x');
    phone_type("\x13");
    assert_string_equal(phone_heard(), "");
    phone_type("\x11");
    assert_string_equal(phone_heard(), "x");
    assert_int_equal(phone.far.sent.count, 0);
}

TEST(s30_ends_a_call_in_which_nothing_moves) {
    phone_command("ATS30=2");
    phone_call_out();
    phone_wait(19000);
    phone_type("x");
    phone_wait(19999);
    assert_string_equal(phone_heard(), "");
    phone_wait(1);
    assert_string_equal(phone_heard(), NO_CARRIER);
}

TEST(going_off_hook_or_dialling_turns_a_ringing_caller_away) {
    phone.exchange.caller_waits = true;
    assert_string_equal(phone_command("ATH1"), OK);
    assert_int_equal(phone_signals(), LINE_DSR);
    phone.exchange.caller_waits = true;
    phone_command("ATD1");
    assert_int_equal(phone.turned_away, 2);
}

TEST(ringing_stops_when_the_caller_leaves_and_a_quiet_time_follows) {
    for (int i = 0; i < 10; i++) {
        phone.exchange.caller_waits = i % 2 == 0;
        phone_wait(100);
        assert_string_equal(phone_heard(), i == 0 ? RING : "");
    }
    assert_int_equal(phone_signals(), LINE_DSR);
    phone.exchange.caller_waits = true;
    phone_wait(1099);
    assert_string_equal(phone_heard(), "");
    phone_wait(1);
    assert_string_equal(phone_heard(), RING);
}

TEST(rings_that_are_not_read_do_not_pile_up) {
    for (int i = 0; i < 100; i++) {
        phone.exchange.caller_waits = i % 2 == 0;
        phone_wait(20000);
    }
    assert_string_equal(phone_heard(), "");
}

/* Altirra's modem pauses as long. */
TEST(a_result_comes_125_ms_after_its_command) {
    phone_type("ATZ\r");
    phone_wait(124);
    assert_string_equal(phone_heard(), "ATZ\r");
    phone_wait(1);
    assert_string_equal(phone_heard(), OK);
}

static void set_mode(bool is_concurrent, bool needs_carrier) {
    line_settings settings = phone.modem.settings;
    settings.is_concurrent = is_concurrent;
    settings.needs_carrier = needs_carrier;
    phone.modem.line.ops->configure(&phone.modem.line, &settings);
}

TEST(concurrent_mode_starts_with_none_of_the_modems_old_words) {
    phone_type("ATS0=1\r");
    phone.exchange.caller_waits = true;
    phone_wait(5000);
    queue_write(&phone.far.incoming, "hi", 2);
    set_mode(true, false);
    assert_string_equal(phone_heard(), "hi");
}

TEST(a_result_that_is_still_to_come_is_heard_in_concurrent_mode) {
    phone_type("AT\r");
    set_mode(true, false);
    assert_string_equal(phone_reply(), OK);
}

TEST(the_next_call_waits_up_to_45_s_for_a_program_that_monitors_dcd_to_look) {
    for (int looks = 0; looks < 2; looks++) {
        phone_set_up(NULL);
        phone_call_in();
        set_mode(true, true);
        phone.far.signals = 0;
        phone_wait(0);
        phone.exchange.caller_waits = true;
        phone_wait(44000);
        assert_string_equal(phone_heard(), NO_CARRIER);
        set_mode(!looks, !looks);
        phone_wait(looks ? 0 : 1000);
        assert_string_equal(phone_heard(), RING);
    }
}

TEST(so_does_the_first_call_after_a_daemon_that_died_in_mid_call) {
    set_mode(true, true);
    phone.exchange.caller_waits = true;
    phone_wait(44000);
    assert_string_equal(phone_heard(), "");
    set_mode(false, false);
    phone_wait(0);
    assert_string_equal(phone_heard(), RING);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(so_does_the_first_call_after_a_daemon_that_died_in_mid_call,
                               phone_set_up),
        cmocka_unit_test_setup(a_failed_dial_says_why_from_x3_up, phone_set_up),
        cmocka_unit_test_setup(a_key_aborts_a_dial_but_the_commands_own_line_feed_does_not,
                               phone_set_up),
        cmocka_unit_test_setup(a_line_feed_long_after_the_command_is_data, phone_set_up),
        cmocka_unit_test_setup(an_answer_takes_four_characters_time_but_a_stream_is_not_held_up,
                               phone_set_up),
        cmocka_unit_test_setup(ring_repeats_every_six_seconds_pulses_the_line_and_counts_in_s1,
                               phone_set_up),
        cmocka_unit_test_setup(ata_raises_dcd_with_connect_after_the_delay, phone_set_up),
        cmocka_unit_test_setup(s0_answers_on_that_ring_whatever_the_atari_types_meanwhile,
                               phone_set_up),
        cmocka_unit_test_setup(a_and_o_without_a_call_are_no_carrier, phone_set_up),
        cmocka_unit_test_setup(connect_follows_v_x_and_the_configured_speed, phone_set_up),
        cmocka_unit_test_setup(only_pause_pluses_pause_escapes_and_the_pluses_go_out, phone_set_up),
        cmocka_unit_test_setup(s2_and_s12_change_the_escape_and_s2_from_128_turns_it_off,
                               phone_set_up),
        cmocka_unit_test_setup(data_waits_during_an_escape_and_h_ends_the_call, phone_set_up),
        cmocka_unit_test_setup(what_the_far_side_sends_is_never_a_command, phone_set_up),
        cmocka_unit_test_setup(each_d_setting_gives_dtr_its_meaning, phone_set_up),
        cmocka_unit_test_setup(a_caller_is_not_answered_while_dtr_is_low, phone_set_up),
        cmocka_unit_test_setup(c0_holds_dcd_on_and_s1_makes_dsr_follow_the_call, phone_set_up),
        cmocka_unit_test_setup(k4_obeys_xoff_and_xon, phone_set_up),
        cmocka_unit_test_setup(s30_ends_a_call_in_which_nothing_moves, phone_set_up),
        cmocka_unit_test_setup(going_off_hook_or_dialling_turns_a_ringing_caller_away,
                               phone_set_up),
        cmocka_unit_test_setup(ringing_stops_when_the_caller_leaves_and_a_quiet_time_follows,
                               phone_set_up),
        cmocka_unit_test_setup(rings_that_are_not_read_do_not_pile_up, phone_set_up),
        cmocka_unit_test_setup(a_result_comes_125_ms_after_its_command, phone_set_up),
        cmocka_unit_test_setup(concurrent_mode_starts_with_none_of_the_modems_old_words,
                               phone_set_up),
        cmocka_unit_test_setup(a_result_that_is_still_to_come_is_heard_in_concurrent_mode,
                               phone_set_up),
        cmocka_unit_test_setup(
            the_next_call_waits_up_to_45_s_for_a_program_that_monitors_dcd_to_look, phone_set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
