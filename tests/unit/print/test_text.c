/* Pitches, styles and character sets, by Epson's FX-80 manual. */
#include <uchar.h>

#include "tests/unit/support/printout.h"

static int set_up(void **state) {
    return printout_reset(state);
}

static void assert_text(const char16_t *expected) {
    size_t count = 0;
    for (; expected[count] != 0; count++) {
        assert_int_equal(sheet.marks[count].code_point, expected[count]);
    }
    assert_int_equal(sheet.count, count);
}

static size_t characters_on_a_line(const char *mode) {
    uint8_t job[300];
    memset(job, 'x', sizeof job);
    for (size_t i = 0; mode[i] != '\0'; i++) {
        job[i] = (uint8_t)mode[i];
    }
    printout_make(job, sizeof job);
    size_t count = 0;
    while (sheet.marks[count].y == 0) {
        count++;
    }
    return count;
}

TEST(each_pitch_fills_the_line_with_its_number_of_characters) {
    assert_int_equal(characters_on_a_line(""), 80);
    assert_int_equal(characters_on_a_line(ESC "M"), 96);
    assert_int_equal(characters_on_a_line("\x0f"), 132);
    assert_int_equal(characters_on_a_line("\x0f" ESC "Q\x89"), 137);
    assert_int_equal(characters_on_a_line(ESC "\x0f"), 132);
    assert_int_equal(characters_on_a_line(ESC "W1"), 40);
    assert_int_equal(characters_on_a_line(ESC "M" ESC "W\x01"), 48);
    assert_int_equal(characters_on_a_line("\x0f\x0e"), 66);
    assert_int_equal(characters_on_a_line("\x0f\x12" ESC "M" ESC "P" ESC "W1" ESC "W0"), 80);
}

TEST(the_fx_80_ranks_modes_that_the_fx_85_combines) {
    assert_int_equal(characters_on_a_line("\x0f" ESC "M"), 96);
    assert_int_equal(characters_on_a_line("\x0f" ESC "E"), 80);
    sheet.setup.model = MODEL_FX85;
    assert_int_equal(characters_on_a_line("\x0f" ESC "M"), 160);
}

TEST(one_line_expanded_ends_with_the_line_or_dc4) {
    PRINT("\x0e"
          "a\x14"
          "b" ESC "\x0e"
          "c\rd" ESC "W1e\rf");
    const int widths[] = {144, 72, 144, 72, 144, 144};
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        assert_int_equal(sheet.marks[i].width, widths[i]);
    }
}

TEST(proportional_characters_take_their_own_widths) {
    PRINT(ESC "p1!iW" ESC "p0i.");
    assert_int_equal(mark_of('!')->width, 5 * 6);
    assert_int_equal(mark_of('W')->x, (5 + 8) * 6);
    assert_int_equal(mark_of('.')->x, (5 + 8 + 12) * 6 + TENTH);
}

TEST(each_style_goes_on_and_off) {
    PRINT(ESC "Ea" ESC "F" ESC "Gb" ESC "H" ESC "4c" ESC "5" ESC "-1d" ESC "-0" ESC "S0e" ESC
              "S\x01"
              "f" ESC "Tg" ESC "E" ESC "4" ESC "-\x01h" ESC "@i");
    const unsigned styles[] = {GLYPH_BOLD,
                               GLYPH_BOLD,
                               GLYPH_ITALIC,
                               GLYPH_UNDERLINED,
                               GLYPH_SUPERSCRIPT,
                               GLYPH_SUBSCRIPT,
                               0,
                               GLYPH_BOLD | GLYPH_ITALIC | GLYPH_UNDERLINED,
                               0};
    assert_text(u"abcdefghi");
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        assert_int_equal(sheet.marks[i].style, styles[i]);
    }
}

TEST(master_select) {
    PRINT(ESC "!\x01"
              "a" ESC "!\x04"
              "b" ESC "!\x28"
              "c" ESC "!\x10"
              "d" ESC "!@e");
    assert_int_equal(mark_of('a')->width, 60);
    assert_int_equal(mark_of('b')->width, 42);
    assert_int_equal(mark_of('c')->width, 144);
    assert_int_equal(mark_of('c')->style, GLYPH_BOLD);
    assert_int_equal(mark_of('d')->style, GLYPH_BOLD);
    assert_int_equal(mark_of('e')->style, 0);
    sheet.setup.model = MODEL_FX85;
    PRINT(ESC "!\xc2!");
    assert_int_equal(mark_of('!')->style, GLYPH_ITALIC | GLYPH_UNDERLINED);
    assert_in_range(mark_of('!')->width, 1, TENTH - 1);
}

TEST(international_sets) {
    PRINT(ESC "R\x01@{|}" ESC "R\x02[\\]~" ESC "R\x03#" ESC "R\x04[\\]" ESC "R\x05$@" ESC
              "R\x06`~" ESC "R\x07[\\]" ESC "R\x08\\" ESC "R\x63\\" ESC "R\x00#\\");
    assert_text(u"àéùèÄÖÜß£ÆØÅ¤Éùì¡Ñ¿¥¥#\\");
}

TEST(the_upper_half_is_italic_unless_the_eighth_bit_is_forced) {
    PRINT("\xc1" ESC "=\xc2" ESC ">C" ESC "#D");
    assert_text(u"ABCD");
    assert_int_equal(mark_of('A')->style & mark_of('C')->style, GLYPH_ITALIC);
    assert_int_equal(mark_of('B')->style | mark_of('D')->style, 0);
}

TEST(control_codes_print_only_when_asked_to) {
    PRINT("\x01\x81" ESC "6\x81" ESC "7\x82" ESC "I1\x06\x07" ESC "I0\x06");
    assert_text(u"è£");
}

TEST(tabs_and_backspace) {
    PRINT("a\tb\tc\bd\r" ESC "D\x03\x14\x00\te\tf\tg\r\b\bh");
    assert_place('b', 1, 8 * TENTH, 0);
    assert_place('c', 1, 16 * TENTH, 0);
    assert_place('d', 1, 16 * TENTH, 0);
    assert_place('e', 1, 3 * TENTH, LINE);
    assert_place('f', 1, 20 * TENTH, LINE);
    assert_place('g', 1, 21 * TENTH, LINE);
    assert_place('h', 1, 0, 2 * LINE);
}

TEST(margins_wrap_the_line_and_outlast_a_change_of_pitch) {
    PRINT(ESC "l\x0a" ESC "Q\x0d"
              "abcd\r" ESC "Me" ESC "l\x60" ESC "Q\x01\rf");
    assert_place('a', 1, 10 * TENTH, 0);
    assert_place('d', 1, 10 * TENTH, LINE);
    assert_place('e', 1, 10 * TENTH, 2 * LINE);
    assert_place('f', 1, 10 * TENTH, 3 * LINE);
}

TEST(cancel_and_delete_take_back_what_is_not_yet_printed) {
    PRINT("one\rgone\x18twx\x7fo");
    assert_text(u"onetwo");
    assert_place('o', 1, 2 * TENTH, LINE);
}

TEST(a_user_defined_character_is_its_dots) {
    PRINT(ESC ":\0\0\0" ESC "%\x01\0" ESC "&\0AB"
              "\x8b\x80\0\0\0\0\0\0\0\0\0\x01"
              "\x0b\x01\0\0\0\0\0\0\0\0\0\0"
              "ABC" ESC "%\0\0\rA");
    assert_true(has_dot(0, 0));
    assert_true(has_dot(10 * 6, 7 * PIN));
    assert_true(has_dot(TENTH, 8 * PIN)); /* a descender */
    assert_false(has_dot(0, PIN));
    assert_int_equal(mark_of('B')->style, GLYPH_HIDDEN);
    assert_int_equal(mark_of('C')->style | mark_of('A')->style, 0);
}

TEST(a_proportional_user_character_is_as_wide_as_its_attribute_says) {
    PRINT(ESC "%\x01\0" ESC "p1" ESC "&\0AA\xa7\0\0\x80\0\0\0\0\0\0\0\0AA");
    assert_int_equal(mark_of('A')->x, 6 * 6);
    assert_true(has_dot(0, 0) && has_dot(6 * 6, 0));
}

TEST(unknown_commands_are_skipped_and_counted) {
    PRINT("a" ESC "~b" ESC "x1c" ESC "(U\x01\0Zd" ESC "*\x21\x01\0xyze" ESC "U1" ESC "s0" ESC
          "i0" ESC "8" ESC "9" ESC "<");
    assert_text(u"abcde");
    assert_int_equal(sheet.printer.unknown_commands, 4);
    assert_int_equal(sheet.printer.first_unknown, '~');
}

TEST(a_listing_is_known_line_by_line) {
    PRINT("\x0f"
          "GAME.BAS\r\r10 A$=\"\x0c\x1bK\r\x85\"\r\n20   PROC X:REM \x00\r\n10 ? \"\x10\"\r" ESC
          "EZ" ESC "K\x01\0\x9b\f");
    assert_place(u'▘', 1, 7 * 42, 2 * LINE);
    assert_place(u'▔', 1, 10 * 42, 2 * LINE);
    assert_place(u'♥', 1, 16 * 42, 3 * LINE);
    assert_place(u'♣', 1, 6 * 42, 4 * LINE);
    assert_int_equal(sheet.marks[sheet.count - 1].code_point, 'Z');
    assert_int_equal(mark_of('Z')->style, GLYPH_BOLD);
    PRINT("1985 REPORT\r2 PEARS\r\f");
    assert_text(u"1985 REPORT2 PEARS");
    assert_int_equal(mark_of('S')->style, 0);
}

TEST(a_reset_in_mid_line_loses_nothing) {
    PRINT(ESC "Ea" ESC "@b");
    assert_place('b', 1, TENTH, 0);
}

TEST(a_basic_listing_is_atascii_and_a_numbered_letter_is_not) {
    PRINT("10 ? \"\x00\x1b\xc1\x0c\"\r");
    assert_text(u"10 ? \"♥␛A▘\"");
    assert_int_equal(mark_of('A')->style, GLYPH_ATASCII | GLYPH_INVERSE);
    PRINT("10 Downing Street\r" ESC "ELondon\r");
    assert_int_equal(mark_of('L')->style, GLYPH_BOLD);
    sheet.setup.charset = PRINT_CHARSET_EPSON;
    PRINT("10 ? \"\xc1\"\r");
    assert_int_equal(mark_of('A')->style, GLYPH_ITALIC);
    sheet.setup.charset = PRINT_CHARSET_ATASCII;
    PRINT("\x0d\x10\x9b\x14");
    assert_text(u"▔♣●");
    assert_place(u'●', 1, 0, LINE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(each_pitch_fills_the_line_with_its_number_of_characters, set_up),
        cmocka_unit_test_setup(the_fx_80_ranks_modes_that_the_fx_85_combines, set_up),
        cmocka_unit_test_setup(one_line_expanded_ends_with_the_line_or_dc4, set_up),
        cmocka_unit_test_setup(proportional_characters_take_their_own_widths, set_up),
        cmocka_unit_test_setup(each_style_goes_on_and_off, set_up),
        cmocka_unit_test_setup(master_select, set_up),
        cmocka_unit_test_setup(international_sets, set_up),
        cmocka_unit_test_setup(the_upper_half_is_italic_unless_the_eighth_bit_is_forced, set_up),
        cmocka_unit_test_setup(control_codes_print_only_when_asked_to, set_up),
        cmocka_unit_test_setup(tabs_and_backspace, set_up),
        cmocka_unit_test_setup(margins_wrap_the_line_and_outlast_a_change_of_pitch, set_up),
        cmocka_unit_test_setup(cancel_and_delete_take_back_what_is_not_yet_printed, set_up),
        cmocka_unit_test_setup(a_user_defined_character_is_its_dots, set_up),
        cmocka_unit_test_setup(a_proportional_user_character_is_as_wide_as_its_attribute_says,
                               set_up),
        cmocka_unit_test_setup(unknown_commands_are_skipped_and_counted, set_up),
        cmocka_unit_test_setup(a_listing_is_known_line_by_line, set_up),
        cmocka_unit_test_setup(a_reset_in_mid_line_loses_nothing, set_up),
        cmocka_unit_test_setup(a_basic_listing_is_atascii_and_a_numbered_letter_is_not, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
