/* A board that echoes, or that is still listing a caller's note when the carrier goes. */
#include "tests/unit/support/modem_rig.h"

#define OK "\r\nOK\r\n"
#define NO_CARRIER "\r\nNO CARRIER\r\n"
#define TEST_ON_PHONE(name) cmocka_unit_test_setup(name, phone_set_up)

static void take_a_call_that_drops(void) {
    phone_call_in();
    phone.far.signals = 0;
    phone_wait(3000);
    phone_heard();
}

static const char *say(const char *line) {
    phone_wait(1000);
    return phone_command(line);
}

static void press_reset(void) {
    phone.modem.line.ops->configure(&phone.modem.line, &(line_settings){.is_reset = true});
    phone_set_dtr(true);
}

static void assert_next_call_is_answered(void) {
    phone.exchange.caller_waits = true;
    phone_wait(5000);
    assert_int_equal(phone.modem.state, MODEM_ONLINE);
}

TEST(a_note_from_mr_katz_leaves_the_modem_answering) {
    phone_command("ATS0=1");
    take_a_call_that_drops();
    phone_type("Note 2 from Mr Katz\r\n  katz\r\n");
    assert_string_equal(phone_reply(), "");
    assert_next_call_is_answered();
}

TEST(no_line_dials_saves_sets_or_takes_the_hook_whatever_dtr_does) {
    phone_command("ATS0=1");
    take_a_call_that_drops();
    phone_set_dtr(false);
    phone_set_dtr(true);
    phone_wait(3600000);
    assert_string_equal(say("AT&C0E1"), OK);
    assert_false(phone_signals() & LINE_DCD);
    assert_string_equal(say("ATS0=9&W"), "\r\nERROR\r\n");
    assert_string_equal(say("ATDTvictim"), NO_CARRIER);
    say("ATH1");
    say("AT&F");
    assert_true(phone.dials == 0 && phone.saves == 0 && phone.guarded == 5);
    assert_next_call_is_answered();
}

TEST(the_boards_own_lines_are_answered_as_at_first_and_are_no_refusal) {
    static const char *const LINES[] = {"ATH", "ATZ", "ATV0S0=1"};
    static const char *const REPLIES[] = {OK, OK, "0\r"};
    for (int call = 0; call < 3; call++) {
        for (size_t i = 0; i < COUNT_OF(LINES); i++) {
            assert_string_equal(say(LINES[i]), REPLIES[i]);
        }
        take_a_call_that_drops();
        phone.modem.active.options[OPTION_VERBOSE] = 1; /* for the ATH, which sets nothing */
    }
    assert_int_equal(phone.guarded, 0);
}

TEST(the_boards_own_escape_and_ath_end_a_call) {
    phone_call_in();
    phone_escape();
    assert_string_equal(phone_command("ATH"), OK);
    assert_int_equal(phone.hang_ups, 1);
}

static void caller_types(const char *keys) {
    queue_write(&phone.far.incoming, keys, strlen(keys));
    phone_wait(2000);
}

TEST(a_caller_cannot_command_the_modem_through_a_board_that_echoes) {
    static const char *const KEYS[] = {"+++", "ATH\r", ""};
    char heard[64];
    phone_call_in();
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        caller_types(KEYS[i]);
        snprintf(heard, sizeof heard, "%s", phone_heard());
        phone_type(heard);
    }
    assert_string_equal(heard, "ATH\r");
    assert_int_equal(phone.modem.state, MODEM_ONLINE);
}

TEST(a_caller_cannot_keep_the_board_from_hanging_up_by_typing_pluses) {
    static const char *const KEYS[] = {"+", "+++", "++++++"};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        phone_call_in();
        caller_types(KEYS[i]);
        phone_heard();
        phone_type("+++");
        caller_types("+");
        assert_string_equal(phone_heard(), OK);
        caller_types("+");
        phone_wait(3000);
        assert_string_equal(phone_command("ATH"), OK);
        assert_int_equal(phone.hang_ups, i + 1);
    }
}

TEST(stored_pluses_do_not_freeze_a_call) {
    phone_call_in();
    phone_escape();
    caller_types("anyone?");
    phone_wait(8000);
    assert_string_equal(phone_heard(), "anyone?");
}

TEST(an_unfinished_line_of_text_does_not_swallow_the_boards_ata) {
    take_a_call_that_drops();
    phone_type("\rat home: ");
    phone_wait(5000);
    phone_call_in();
}

TEST(an_escape_that_text_follows_goes_back_online) {
    phone_call_in();
    phone_escape();
    phone_type("More?");
    assert_int_equal(phone.modem.state, MODEM_ONLINE);
    assert_int_equal(phone.guarded, 1);
}

TEST(the_next_caller_waits_until_the_board_has_stopped_sending) {
    phone_command("ATS0=1");
    take_a_call_that_drops();
    phone_type("a line\r");
    phone.exchange.caller_waits = true;
    for (int i = 0; i < 100; i++) {
        phone_type("ATA\r");
        phone_wait(200);
    }
    assert_int_equal(phone.modem.state, MODEM_IDLE);
    assert_non_null(strstr(modem_why_unanswered(&phone.modem), "still sending"));
    assert_next_call_is_answered();
}

TEST(a_board_that_echoes_the_modem_runs_dry) {
    take_a_call_that_drops();
    phone.modem.active.options[OPTION_ECHO] = 1;
    char heard[2 * QUEUE_CAPACITY + 1] = "AT\r";
    for (int turn = 0; heard[0] != '\0'; turn++) {
        assert_in_range(turn, 0, 2 * GUARD_LINES_IN_A_ROW);
        phone_type(heard);
        snprintf(heard, sizeof heard, "%s", phone_reply());
    }
}

TEST(reset_lifts_the_guard_unless_the_call_goes_on) {
    phone_command("AT&D0");
    phone_call_in();
    press_reset();
    phone_escape();
    phone_command("ATHDTvictim");
    assert_int_equal(phone.dials, 0);
    press_reset();
    phone_command("ATDTfriend");
    assert_int_equal(phone.dials, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST_ON_PHONE(a_note_from_mr_katz_leaves_the_modem_answering),
        TEST_ON_PHONE(no_line_dials_saves_sets_or_takes_the_hook_whatever_dtr_does),
        TEST_ON_PHONE(the_boards_own_lines_are_answered_as_at_first_and_are_no_refusal),
        TEST_ON_PHONE(the_boards_own_escape_and_ath_end_a_call),
        TEST_ON_PHONE(a_caller_cannot_command_the_modem_through_a_board_that_echoes),
        TEST_ON_PHONE(a_caller_cannot_keep_the_board_from_hanging_up_by_typing_pluses),
        TEST_ON_PHONE(stored_pluses_do_not_freeze_a_call),
        TEST_ON_PHONE(an_unfinished_line_of_text_does_not_swallow_the_boards_ata),
        TEST_ON_PHONE(an_escape_that_text_follows_goes_back_online),
        TEST_ON_PHONE(the_next_caller_waits_until_the_board_has_stopped_sending),
        TEST_ON_PHONE(a_board_that_echoes_the_modem_runs_dry),
        TEST_ON_PHONE(reset_lifts_the_guard_unless_the_call_goes_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
