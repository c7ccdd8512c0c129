/* Whether a CR feeds, with no setting changed. */
#include "tests/unit/support/printout.h"

#define ROW ESC "K\x01\0\xff"
#define EIGHT_PINS ESC "A\x08"

static int set_up(void **state) {
    return printout_reset(state);
}

static void assert_lines(int a, int b, int c) {
    assert_place('a', 1, 0, a * LINE);
    assert_place('b', 1, 0, b * LINE);
    assert_place('c', 1, 0, c * LINE);
}

TEST(every_line_end_gives_single_spacing) {
    const char *endings[] = {"\r", "\r\n", "\n", "\n\r", "\x9b", "\r\r\n", "\x8d\x8a"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        char job[64];
        const char *e = endings[i];
        printout_make((const uint8_t *)job,
                      (size_t)snprintf(job, sizeof job, "a%sb%s%sc%s", e, e, e, e));
        assert_lines(0, 1, 3);
    }
}

TEST(a_stray_lf_among_crs_changes_nothing) {
    PRINT("a\r\nb\rc\r");
    assert_lines(0, 1, 2);
    PRINT("a\rb\r\nc\r");
    assert_lines(0, 1, 2);
    PRINT("a\rb\rc\r\n");
    assert_lines(0, 1, 2);
    PRINT("\na\rb\rc\r");
    assert_lines(1, 2, 3);
}

TEST(a_second_pass_underlines_or_darkens_a_line) {
    PRINT("a\r_\r\nb\rb\r\nc\r\n");
    assert_lines(0, 1, 2);
    assert_place('_', 1, 0, 0);
    PRINT("a\r_\rb\rb\rc\r");
    assert_lines(0, 3, 4);
}

TEST(several_passes_make_one_line) {
    PRINT("a\ra\r\nb\rb\r_\r\n_\rc\r-\r x\r\n");
    assert_lines(0, 1, 2);
    assert_place('x', 1, TENTH, 2 * LINE);
    PRINT("a\r\nb\rc\r\n");
    assert_lines(0, 1, 2);
}

TEST(the_setting_overrides) {
    sheet.setup.line_feed = LINE_FEED_ON;
    PRINT("a\r\nb\rc");
    assert_lines(0, 2, 3);
    sheet.setup.line_feed = LINE_FEED_OFF;
    PRINT("a\r\nb\rc");
    assert_lines(0, 1, 1);
}

TEST(graphics_rows_ended_by_cr_alone) {
    PRINT(EIGHT_PINS "\r" ROW "\r" ROW "\r" ROW "\r"
                     "x");
    assert_place('x', 1, 0, 3 * 8 * PIN);
    PRINT(EIGHT_PINS ROW "\r" ROW "\r\n"
                         "x");
    assert_place('x', 1, 0, 2 * 8 * PIN);
    PRINT(EIGHT_PINS "  " ROW "\r  " ROW "\r\r  " ROW "\rx");
    assert_place('x', 1, 0, 4 * 8 * PIN);
    PRINT("a\r" EIGHT_PINS ROW "\r" ROW "\r\n" ROW "\r" ROW "\r\nx");
    assert_place('x', 1, 0, LINE + 4 * 8 * PIN);
}

TEST(graphics_passes_joined_by_cr_and_fine_feeds) {
    PRINT(ROW "\r" ROW "\r" ESC "J\x18" ROW "\r" ROW "\r" ESC "J\x18x");
    assert_place('x', 1, 0, 48);
    PRINT(ROW "\r" ESC "J\x01" ROW "\r" ESC "J\x01" ROW "\r" ESC "J\x16x");
    assert_place('x', 1, 0, 24);
    PRINT(EIGHT_PINS ROW "\r" ROW "\r\n" ROW "\r" ROW "\r\n" ROW "\r\nx");
    assert_place('x', 1, 0, 72);
}

TEST(a_letter_with_a_picture_in_it) {
    PRINT("a\r" ROW "\r" ROW "\r" ESC "J\x12" ROW "\r" ROW "\r" ESC "J\x12"
          "b\rc\r");
    assert_lines(0, 2, 3);
    PRINT("a\r" ESC "J\x24" ROW "\r" ROW "\r"
          "b\rc\r");
    assert_lines(0, 4, 5);
}

TEST(a_cr_after_each_rows_own_feed_adds_nothing) {
    PRINT(ROW ESC "J\x18\r" ROW ESC "J\x18\r" ROW ESC "J\x18\rx");
    assert_place('x', 1, 0, 72);
    PRINT("a\r" ROW ESC "J\x18\r" ROW ESC "J\x18\r" ROW ESC "J\x18\rb\rc\r");
    assert_lines(0, 3, 4);
    PRINT("a" ESC "J\x24\rb" ESC "J\x24\rc" ESC "J\x24\r");
    assert_lines(0, 1, 2);
}

TEST(in_a_job_whose_crs_feed_they_feed_beside_other_feeds_too) {
    PRINT("a\r" ROW "\r" ESC "J\x0f"
          "b\r");
    assert_place('b', 1, 0, 2 * LINE + 15);
    PRINT("a\rb\n\rc\r");
    assert_lines(0, 1, 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(every_line_end_gives_single_spacing, set_up),
        cmocka_unit_test_setup(a_stray_lf_among_crs_changes_nothing, set_up),
        cmocka_unit_test_setup(a_second_pass_underlines_or_darkens_a_line, set_up),
        cmocka_unit_test_setup(several_passes_make_one_line, set_up),
        cmocka_unit_test_setup(the_setting_overrides, set_up),
        cmocka_unit_test_setup(graphics_rows_ended_by_cr_alone, set_up),
        cmocka_unit_test_setup(graphics_passes_joined_by_cr_and_fine_feeds, set_up),
        cmocka_unit_test_setup(a_cr_after_each_rows_own_feed_adds_nothing, set_up),
        cmocka_unit_test_setup(in_a_job_whose_crs_feed_they_feed_beside_other_feeds_too, set_up),
        cmocka_unit_test_setup(a_letter_with_a_picture_in_it, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
