/*
 * Other modems' commands. Expected values: the manuals and sources of FujiNet, Zimodem and the
 * WiFi modems; and ITU-T V.250 and V.253.
 */
#include "tests/unit/support/modem_rig.h"

#define OK "\r\nOK\r\n"
#define ERROR "\r\nERROR\r\n"

/* No letter of the line may have been taken for a command of its own. */
static void assert_only_extras_change(const char *line, const char *result) {
    phone_set_up(NULL);
    modem_profile before = phone.modem.active;
    phone_type(line);
    phone_heard();
    phone_type("\r");
    const char *reply = phone_reply();
    if (strcmp(&reply[strlen(reply) - size_min(strlen(reply), strlen(result))], result) != 0) {
        fail_msg("%s gave %s", line, reply);
    }
    assert_memory_equal(&phone.modem.active, &before, offsetof(modem_profile, extras));
    assert_int_equal(phone.dials + phone.hang_ups + phone.saves, 0);
}

TEST(what_this_modem_cannot_do_is_an_error_and_does_nothing) {
    static const char *const LINES[] = {
        "ATWIFILIST",
        "ATWIFICONNECTnet,key",
        "ATGEThttp://a.invalid",
        "ATPORT6400",
        "ATIP",
        "ATCPM",
        "AT+SNIFF",
        "ATPET1",
        "ATPET=1",
        "ATSCAN",
        "ATHEX=41",
        "ATPPP",
        "ATPING",
        "AT$SSID=ed",
        "AT$PASS=ed",
        "AT$SP=23",
        "AT&R=ed",
        "AT*T1",
        "AT+CONFIG",
        "AT+SHELL",
        "AT+FCLASS=1",
        "ATA6400",
        "ATW\"ed,key\"",
        "ATC\"dead.invalid:23\"",
        "ATPT\"5551212=dead.invalid:23\"",
        "AT&G\"ed\"",
        "AT&T=ed",
        "ATNET3",
        "ATTELNET",
        "ATHOST",
        "ATEXIT",
        "ATECHO",
        "ATMAC",
        "ATINFO",
        "ATBOOK",
        "ATLS",
        "ATSNIFF",
        "ATFTP",
        "ATNTP",
        "AT+TERM=a b",
        "AT$TTS=80",
        "AT$TTS=80x256",
    };
    for (size_t i = 0; i < COUNT_OF(LINES); i++) {
        assert_only_extras_change(LINES[i], ERROR);
    }
}

TEST(what_it_can_do_or_ignore_is_ok_and_changes_nothing_else) {
    static const char *const LINES[] = {
        "ATNET1",      "ATNET0",      "atnet=1",      "AT+VCID=1",
        "AT#CID=1",    "AT%CCID=1",   "AT+TERM=VT52", "AT+TERM=\"VT52\"",
        "ATTERMANSI",  "AT$TTY=dumb", "AT$TTS=40X24", "ATPB2=darkboard.invalid",
        "ATPB2",       "ATPBLIST",    "ATPBCLEAR",    "AT&Z0=5551234",
        "AT&Z0?",      "ATHELP",      "AT$",          "AT-SNIFF",
        "AT+FCLASS=0", "ATK0",        "AT+GMI",
    };
    for (size_t i = 0; i < COUNT_OF(LINES); i++) {
        assert_only_extras_change(LINES[i], OK);
    }
}

TEST(commands_with_no_numbers_still_chain) {
    assert_string_equal(phone_command("ATZHMLXTS0=3S0?"), "\r\n003\r\n" OK);
    assert_string_equal(phone_command("AT+VCID=?"), "\r\n(0,1)\r\n" OK);
}

TEST(each_new_setting_is_shown_and_z_puts_it_back) {
    assert_string_equal(
        phone_command("ATNET1#CID=1S0=2+TERM=ansi;$TTS=80x24;NET?#CID?S0?+TERM?;$TTS?"),
        "\r\n1\r\n\r\n1\r\n\r\n002\r\n\r\nansi\r\n\r\n80x24\r\n" OK);
    assert_string_equal(phone_command("ATZNET?+VCID?+TERM?"), "\r\n2\r\n\r\n0\r\n\r\nVT100\r\n" OK);
}

TEST(every_form_of_storing_reaches_the_phonebook) {
    static const char *const CASES[][2] = {
        {"ATPB2=darkboard.invalid", "2=darkboard.invalid"},
        {"atpb my board = a:1 term=x ", "my board=a:1 term=x"},
        {"AT&Z 7 = T5551234", "S7=T5551234"},
        {"AT&Z=1", "S0=1"},
        {"AT&Z5551234", "S0=5551234"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_string_equal(phone_command(CASES[i][0]), OK);
        assert_string_equal(phone.stored, CASES[i][1]);
    }
}

TEST(an_init_string_written_for_another_modem_still_loads) {
    modem_profile profile;
    modem_profile_init(&profile);
    assert_null(modem_profile_apply(&profile, "+FCLASS=8;+VLS=1;S0=2&Z0=555"));
    assert_int_equal(profile.registers[S_ANSWER_RING], 2);
    assert_non_null(modem_profile_apply(&profile, "E0 GARBAGE"));
}

TEST(with_s5_at_126_the_ataris_backspace_is_echoed_as_itself) {
    phone_type("ATS5=126\x9B");
    phone_reply();
    phone_type("ATX\x7E");
    assert_string_equal(phone_heard(), "ATX\x7E");
}

TEST(caller_id_is_a_result_and_so_is_quiet_with_the_ring) {
    phone_command("AT#CID=1");
    phone.exchange.caller_waits = true;
    phone_wait(100);
    assert_string_equal(phone_heard(), "\r\nRING\r\n\r\nNMBR = 192.0.2.7\r\n");
    phone.exchange.caller_waits = false;
    phone_command("ATQ1");
    phone.exchange.caller_waits = true;
    phone_wait(3000);
    assert_string_equal(phone_heard(), "");
}

TEST(a_caller_who_takes_anothers_place_unseen_gets_a_first_ring_and_is_named) {
    phone_command("AT#CID=1");
    phone.exchange.caller_waits = phone.exchange.caller_is_new = true;
    phone_wait(100);
    phone_heard();
    phone.exchange.caller_is_new = true;
    phone_wait(3000);
    assert_string_equal(phone_heard(), "\r\nRING\r\n\r\nNMBR = 192.0.2.7\r\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_this_modem_cannot_do_is_an_error_and_does_nothing),
        cmocka_unit_test(what_it_can_do_or_ignore_is_ok_and_changes_nothing_else),
        cmocka_unit_test_setup(each_new_setting_is_shown_and_z_puts_it_back, phone_set_up),
        cmocka_unit_test_setup(every_form_of_storing_reaches_the_phonebook, phone_set_up),
        cmocka_unit_test(an_init_string_written_for_another_modem_still_loads),
        cmocka_unit_test_setup(with_s5_at_126_the_ataris_backspace_is_echoed_as_itself,
                               phone_set_up),
        cmocka_unit_test_setup(caller_id_is_a_result_and_so_is_quiet_with_the_ring, phone_set_up),
        cmocka_unit_test_setup(
            a_caller_who_takes_anothers_place_unseen_gets_a_first_ring_and_is_named, phone_set_up),
        cmocka_unit_test_setup(commands_with_no_numbers_still_chain, phone_set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
