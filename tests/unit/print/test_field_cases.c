/* What real programs send an Epson, and what a job leaves for the next. */
#include "tests/unit/support/printout.h"

#define ROW ESC "K\x01\0\xff"

TEST(a_lister_draws_a_character_as_dots) {
    PRINT("10 ?\"" ROW "\"\r");
    assert_true(has_dot(5 * TENTH, 0));
    assert_place('"', 1, 5 * TENTH + TENTH / 6, 0);
    PRINT("10 ?\"" ESC "K\x01\0\";CHR$(X)\r");
    assert_int_equal(mark_of('K')->style, GLYPH_ATASCII);
}

TEST(the_high_byte_of_a_count_is_taken_modulo_8) {
    PRINT(ESC "K\x01\x80\xff\rA\r");
    assert_true(has_dot(0, 0));
    assert_place('A', 1, 0, LINE);
}

TEST(a_top_of_form_that_moves_up_takes_away_each_pages_first_feed) {
    static const uint8_t LINE_OF_DOTS[] = ROW "\r\n";
    uint8_t job[5 + 99 * 7] = ESC "A\x08\r\n";
    for (size_t at = 5; at < sizeof job; at += 7) {
        memcpy(&job[at], LINE_OF_DOTS, 7);
    }
    printout_make(job, sizeof job);
    assert_int_equal(sheet.printer.pages, 2);
    sheet.setup.top = -34;
    printout_make(job, sizeof job);
    assert_int_equal(sheet.printer.pages, 1);
    PRINT("\n\na\nb\f\n\nc");
    assert_place('b', 1, 0, 3 * LINE - 34);
    assert_place('c', 2, 0, 2 * LINE - 34);
}

TEST(the_jx_80s_mixed_colours_take_two_bands) {
    sheet.setup.model = MODEL_JX80;
    PRINT(ESC "r\x06" ROW);
    assert_int_equal(sheet.inks, 1 << INK_CYAN | 1 << INK_YELLOW);
    PRINT(ESC "r\x01" ESC "@" ROW);
    assert_int_equal(sheet.inks, 1 << INK_BLACK);
}

static void assert_remembered(const uint8_t *commands, size_t count) {
    assert_int_equal(sheet.printer.remembered.size, count);
    assert_memory_equal(sheet.printer.remembered.bytes, commands, count);
}

TEST(only_the_last_of_each_mode_is_remembered) {
    PRINT(ESC "M" ESC "@" ESC "Ea" ESC "Fb" ESC "E\x0f" ESC "J\x05" ESC "W1" ESC "W0\x0e");
    assert_remembered(BYTES(ESC "F" ESC "E\x0f" ESC "W0"));
    PRINT("\x0f" ESC "l\x05\x12\x0f");
    assert_remembered(BYTES("\x0f" ESC "l\x05\x12\x0f"));
    PRINT("10 PRINT \"\x0f" ESC "E\"\r");
    assert_int_equal(sheet.printer.remembered.size, 0);
}

TEST(a_picture_is_unfinished_until_text_a_form_feed_or_a_reset) {
    PRINT("a\r" ROW "\r");
    assert_true(sheet.printer.in_picture);
    PRINT(ROW "\ra");
    assert_false(sheet.printer.in_picture);
    PRINT(ROW "\f");
    assert_false(sheet.printer.in_picture);
    PRINT(ROW ESC "@");
    assert_false(sheet.printer.in_picture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_lister_draws_a_character_as_dots, printout_reset),
        cmocka_unit_test_setup(the_high_byte_of_a_count_is_taken_modulo_8, printout_reset),
        cmocka_unit_test_setup(a_top_of_form_that_moves_up_takes_away_each_pages_first_feed,
                               printout_reset),
        cmocka_unit_test_setup(the_jx_80s_mixed_colours_take_two_bands, printout_reset),
        cmocka_unit_test_setup(only_the_last_of_each_mode_is_remembered, printout_reset),
        cmocka_unit_test_setup(a_picture_is_unfinished_until_text_a_form_feed_or_a_reset,
                               printout_reset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
