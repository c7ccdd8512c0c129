/* Expected values: the Hayes command set, as ITU-T V.250 has it. */
#include "core/modem/dial_string.h"
#include "tests/unit/support/modem_rig.h"

#define OK "\r\nOK\r\n"
#define ERROR "\r\nERROR\r\n"

TEST(a_command_is_echoed_and_answered_between_line_ends) {
    phone_type("AT\r");
    assert_string_equal(phone_reply(), "AT\r" OK);
    phone_type("ATE0\r\nAT\r");
    assert_string_equal(phone_reply(), "ATE0\r" OK OK);
}

TEST(an_atascii_command_is_edited_with_7e_and_answered_with_eol) {
    phone_type("ATG\x7EI\x9B");
    assert_string_equal(phone_reply(), "ATG\x7EI\x9B\x9BTEST\x9B\x9BOK\x9B");
    phone_type("ATV0\x9B");
    assert_string_equal(phone_reply(), "ATV0\x9B"
                                       "0\x9B");
}

TEST(backspace_and_delete_edit_but_leave_the_prefix) {
    phone_type("ATGG\b\x7F\b\r");
    assert_string_equal(phone_reply(), "ATGG\b \b\b \b\r" OK);
}

TEST(what_programs_and_other_makers_manuals_send_is_ok) {
    static const char *const LINES[] = {
        "ATS2=128 X1 M0",
        "at s7=30 s12=20 &c1 &d2",
        "ATH2",
        "ATH",
        "AT&F",
        "AT&Z0=home-1",
        "AT&W",
        "+++ATZ",
        "aTz0",
        "AT&F1&B1&H1&R2&A3&I0&M4&K3",
        "AT\\N3%C1\\Q3&Q5W2N1B0Y0",
        "AT+FCLASS=0;+MS=V34,1;E0",
        "AT#CID=1",
        "ATE0 K0 S0=1",
        "AT$SB2400",
        "AT*H0\"H3)M1-K0",
        "ATL3M2F1C1TP",
        "AT S0 = 1",
        "ATS13.0=1",
        "\xC1\xD4",
    };
    for (size_t i = 0; i < COUNT_OF(LINES); i++) {
        assert_string_equal(phone_command(LINES[i]), OK);
    }
}

TEST(nonsense_is_an_error_and_stops_the_line_there) {
    static const char *const LINES[] = {"ATG",      "ATE2",     "ATX8",
                                        "AT&D4",    "ATH3",     "ATS256?",
                                        "ATS0=256", "ATS0.8=1", "ATS0=4294967297",
                                        "AT&",      "ATE=1"};
    for (size_t i = 0; i < COUNT_OF(LINES); i++) {
        assert_string_equal(phone_command(LINES[i]), ERROR);
    }
    assert_string_equal(phone_command("ATS0=1 G S0=2"), ERROR);
    assert_string_equal(phone_command("ATS0?"), "\r\n001\r\n" OK);
}

TEST(registers_have_the_factory_values_and_take_every_form) {
    assert_string_equal(phone_command("ATS2?S3?S7?S12?"),
                        "\r\n043\r\n\r\n013\r\n\r\n050\r\n\r\n050\r\n" OK);
    assert_string_equal(phone_command("ATS95=4S95.0=1?"), "\r\n005\r\n" OK);
    assert_string_equal(phone_command("ATS6 =9 S6?"), "\r\n009\r\n" OK);
    assert_string_equal(phone_command("ATS4=33"), "\r!OK\r!");
}

TEST(v0_gives_numbers_and_q1_nothing) {
    assert_string_equal(phone_command("ATV0"), "0\r");
    assert_string_equal(phone_command("ATG"), "4\r");
    assert_string_equal(phone_command("ATQ1"), "");
    assert_string_equal(phone_command("ATS0?"), "000\r\n");
}

TEST(a_slash_repeats_the_last_command_at_once) {
    phone_command("ATI");
    phone_type("a/");
    assert_string_equal(phone_reply(), "\r\nTEST\r\n" OK);
}

TEST(z_goes_back_to_what_w_saved_and_f_to_the_factory_and_init_follows_both) {
    phone.modem.setup.init = "S7=9";
    phone_command("ATS0=3&WS0=5");
    assert_int_equal(phone.saves, 1);
    assert_string_equal(phone_command("ATZS0?S7?"), "\r\n003\r\n\r\n009\r\n" OK);
    assert_string_equal(phone_command("AT&FS0?S7?"), "\r\n000\r\n\r\n009\r\n" OK);
    phone.save_fails = true;
    assert_string_equal(phone_command("AT&W"), ERROR);
    assert_string_equal(phone_command("ATZS0?"), "\r\n003\r\n" OK);
}

TEST(v_shows_both_profiles_within_the_ataris_screen) {
    const char *text = phone_command("ATS0=2S95=7X1&V");
    assert_non_null(
        strstr(text, "ACTIVE PROFILE:\r\n\r\nE0 L2 M1 Q0 V1 X1 &C1 &D2 &K3 &S0\r\nS0=2 "));
    assert_non_null(strstr(text, "S95=7\r\n\r\nSTORED PROFILE:\r\n\r\nE1 L2 M1 Q0 V1 X4"));
}

TEST(an_endless_line_is_an_error_past_300_characters) {
    char line[20000] = "AT";
    memset(&line[2], 'E', 300);
    assert_string_equal(phone_command(line), OK);
    memset(&line[2], 'E', sizeof line - 3);
    assert_string_equal(phone_command(line), ERROR);
    assert_string_equal(phone_command("AT"), OK);
}

TEST(replies_that_the_atari_never_reads_do_not_stop_it_sending) {
    for (int i = 0; i < 5000; i++) {
        phone_type("AT&V\r");
    }
    phone_reply();
    assert_string_equal(phone_command("AT"), OK);
}

TEST(d_hands_over_the_number_without_its_modifier) {
    static const char *const CASES[][2] = {
        {"ATDT555-1234", "555-1234"},  {"ATDP1", "1"},
        {"ATDI host 23", " host 23"},  {"ATDThost:6400", "host:6400"},
        {"atdttheboard", "theboard"},  {"ATDtheboard", "theboard"},
        {"ATD theboard", "theboard"},  {"ATD T 5", " 5"},
        {"ATDlocalhost", "localhost"}, {"ATE0D[::1]:23", "[::1]:23"},
        {"ATDL", "[::1]:23"},          {"ATDP", ""},
        {"ATDPIRATE", "PIRATE"},       {"atdtelnet://a", "telnet://a"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_string_equal(phone_command(CASES[i][0]), "");
        assert_string_equal(phone.dialled, CASES[i][1]);
        phone_type("x");
        phone_reply();
    }
}

TEST(a_dial_string_is_a_host_in_any_of_its_forms) {
    static const char *const CASES[][2] = {
        {"host", "host:23"},
        {" host 6400", "host:6400"},
        {"\"a.b:1\";", "a.b:1"},
        {"[::1]:23", "[::1]:23"},
        {"::1 24", "[::1]:24"},
        {"RAW://10.0.0.1:9/", "10.0.0.1:9"},
        {"555-1234", NULL},
        {"", NULL},
        {"ssh://me@host", "host:22"},
        {"ssh://-oX", NULL},
        {"ssh://-l@host", NULL},
        {"ftp://host", NULL},
        {"host,6400", "host:6400"},
        {"host/6400 term=ansi size=80x24", "host:6400"},
        {"host size=80", NULL},
        {"host x=y", NULL},
        {"host:0", NULL},
        {"host:70000", NULL},
        {"a;rm -rf", NULL},
        {"/", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        dial_target target;
        char text[ENDPOINT_TEXT_SIZE];
        assert_int_equal(dial_target_parse(&target, CASES[i][0]) == NULL, CASES[i][1] != NULL);
        if (CASES[i][1] != NULL) {
            endpoint_format(&target.address, text);
            assert_string_equal(text, CASES[i][1]);
        }
    }
}

TEST(any_profile_comes_back_from_its_text) {
    uint32_t seed = 300;
    for (int round = 0; round < 200; round++) {
        modem_profile profile;
        modem_profile again;
        modem_profile_init(&profile);
        assert_null(modem_profile_apply(&profile, round % 2 ? "NET0#CID=1+TERM=a;$TTS=9x9" : ""));
        char text[MODEM_PROFILE_TEXT_SIZE];
        for (size_t i = 0; i < MODEM_REGISTERS; i++) {
            profile.registers[i] = i == S_RING_COUNT ? 0
                                   : round == 0      ? 255
                                                     : seeded_random(&seed) % 3;
            profile.options[i % MODEM_OPTIONS] = seeded_random(&seed) % 2;
        }
        modem_profile_format(&profile, text);
        modem_profile_init(&again);
        assert_null(modem_profile_apply(&again, text));
        assert_memory_equal(&again, &profile, sizeof profile);
    }
}

TEST(random_typing_calls_and_lines_never_wedge_it) {
    static const char KEYS[] = "AAATTT\r\r\r&&SS==??012DHOZWVFCKQ+++/.; \b\x9B";
    uint32_t seed = 1200;
    for (int i = 0; i < 300000; i++) {
        uint32_t pick = seeded_random(&seed);
        phone_type((const char[]){KEYS[pick % (sizeof KEYS - 1)], '\0'});
        if (pick % 97 == 0) {
            phone.exchange.caller_waits = seeded_random(&seed) % 2;
            phone.far.signals = seeded_random(&seed) % 4;
            phone_set_dtr(seeded_random(&seed) % 4);
            phone_wait(seeded_random(&seed) % 3000);
            phone_heard();
            queue_clear(&phone.far.sent);
        }
    }
    phone.exchange.caller_waits = false;
    modem_power_off(&phone.modem, "");
    phone_command("AT&F");
    assert_string_equal(phone_command("AT"), OK);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_command_is_echoed_and_answered_between_line_ends, phone_set_up),
        cmocka_unit_test_setup(an_atascii_command_is_edited_with_7e_and_answered_with_eol,
                               phone_set_up),
        cmocka_unit_test_setup(backspace_and_delete_edit_but_leave_the_prefix, phone_set_up),
        cmocka_unit_test_setup(what_programs_and_other_makers_manuals_send_is_ok, phone_set_up),
        cmocka_unit_test_setup(nonsense_is_an_error_and_stops_the_line_there, phone_set_up),
        cmocka_unit_test_setup(registers_have_the_factory_values_and_take_every_form, phone_set_up),
        cmocka_unit_test_setup(v0_gives_numbers_and_q1_nothing, phone_set_up),
        cmocka_unit_test_setup(a_slash_repeats_the_last_command_at_once, phone_set_up),
        cmocka_unit_test_setup(
            z_goes_back_to_what_w_saved_and_f_to_the_factory_and_init_follows_both, phone_set_up),
        cmocka_unit_test_setup(v_shows_both_profiles_within_the_ataris_screen, phone_set_up),
        cmocka_unit_test_setup(an_endless_line_is_an_error_past_300_characters, phone_set_up),
        cmocka_unit_test_setup(replies_that_the_atari_never_reads_do_not_stop_it_sending,
                               phone_set_up),
        cmocka_unit_test_setup(d_hands_over_the_number_without_its_modifier, phone_set_up),
        cmocka_unit_test_setup(a_dial_string_is_a_host_in_any_of_its_forms, phone_set_up),
        cmocka_unit_test_setup(any_profile_comes_back_from_its_text, phone_set_up),
        cmocka_unit_test_setup(random_typing_calls_and_lines_never_wedge_it, phone_set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
