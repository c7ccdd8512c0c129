/* Feeds, forms and pages, and where bit images land. */
#include "tests/unit/support/printout.h"

static int set_up(void **state) {
    return printout_reset(state);
}

/* Prints `before`, that many lines of ".", and `after`. */
static void print_lines(const char *before, int count, const char *after) {
    char job[1024];
    int length = snprintf(job, sizeof job, "%s", before);
    for (int i = 0; i <= count; i++) {
        length +=
            snprintf(&job[length], sizeof job - (size_t)length, "%s", i < count ? ".\r" : after);
    }
    printout_make((const uint8_t *)job, (size_t)length);
}

TEST(every_line_spacing) {
    PRINT("a\n" ESC "0b\n" ESC "1c\n" ESC "2d\n" ESC "3\x0d"
          "e\n" ESC "A\x0a"
          "f\n" ESC "A\x56g\nh");
    const int spacings[] = {36, 27, 21, 36, 13, 30, 30};
    for (size_t i = 0; i < COUNT_OF(spacings); i++) {
        assert_int_equal(sheet.marks[i + 1].y - sheet.marks[i].y, spacings[i]);
    }
}

TEST(fine_feeds_go_both_ways_and_leave_the_head_where_it_is) {
    PRINT("a" ESC "J\x64"
          "b" ESC "j\x28"
          "c" ESC "j\xff"
          "d");
    assert_place('b', 1, TENTH, 100);
    assert_place('c', 1, 2 * TENTH, 60);
    assert_place('d', 1, 3 * TENTH, 0);
}

TEST(line_67_opens_page_2) {
    print_lines("", 66, "x");
    assert_place('.', 1, 0, 65 * LINE);
    assert_place('x', 2, 0, 0);
    print_lines("", 66, "");
    assert_int_equal(sheet.printer.pages, 1);
}

TEST(a_full_page_and_its_form_feed_make_one_page) {
    print_lines(ESC "@\r", 66, "\fx\f");
    assert_place('x', 2, 0, 0);
    assert_int_equal(sheet.printer.pages, 2);
}

TEST(a_full_page_and_its_form_feed_keep_in_step_at_any_top_of_form) {
    for (sheet.setup.top = 1; sheet.setup.top < 3 * LINE; sheet.setup.top++) {
        print_lines("", 66, "\fx");
        assert_place('x', 2, 0, sheet.setup.top);
        print_lines(ESC "C\x06", 5, "\fx");
        assert_place('x', 2, 0, 0);
    }
}

TEST(blank_pages_are_kept_only_inside_a_job) {
    PRINT("\f\fa\f\fb\f\f\r\r");
    assert_place('b', 3, 0, 0);
    assert_int_equal(sheet.printer.pages, 3);
    PRINT("");
    assert_int_equal(sheet.printer.pages, 1);
}

TEST(form_length_in_lines_and_in_inches) {
    print_lines(ESC "C\x06", 7, "x");
    assert_place('x', 2, 0, LINE);
    assert_int_equal(sheet.page_length, 216);
    PRINT(ESC "C\0\x0e"
              "a\fb");
    assert_int_equal(sheet.page_length, 14 * 216);
    PRINT(ESC "C\0\x17"
              "a");
    assert_int_equal(sheet.page_length, FORM);
}

TEST(perforation_skip) {
    print_lines(ESC "N\x06", 60, "x");
    assert_place('x', 2, 0, 0);
    print_lines(ESC "N\x06" ESC "O", 60, "x");
    assert_place('x', 1, 0, 60 * LINE);
    sheet.setup.skip_perforation = true;
    sheet.setup.top = 3 * LINE;
    print_lines("", 60, "x");
    assert_place('.', 1, 0, 62 * LINE);
    assert_place('x', 2, 0, 3 * LINE);
}

TEST(vertical_tabs_and_their_channels) {
    PRINT("a\vb" ESC "B\x05\x0a\0\vc\vd\ve" ESC "b\x02\x14\0" ESC "/\x02\vf");
    assert_place('b', 1, 0, LINE);
    assert_place('c', 1, 0, 5 * LINE);
    assert_place('d', 1, 0, 10 * LINE);
    assert_place('e', 2, 0, 0);
    assert_place('f', 2, 0, 20 * LINE);
}

TEST(every_density_and_its_columns_on_a_line) {
    const int columns[] = {480, 960, 960, 1920, 640, 576, 720};
    for (size_t mode = 0; mode < COUNT_OF(columns); mode++) {
        uint8_t job[2048] = {0x1B, '*', (uint8_t)mode, (uint8_t)(columns[mode] / 8), 0, 0x80};
        job[5 + job[3]] = 'x';
        printout_make(job, 6U + job[3]);
        assert_place('x', 1, 720, 0);
        assert_true(has_dot(0, 0));
    }
}

TEST(the_short_commands_and_their_reassignment) {
    PRINT(ESC "K\x01\0\0a" ESC "L\x01\0\0b" ESC "Y\x01\0\0c" ESC "Z\x01\0\0d" ESC "?K\x05" ESC
              "K\x01\0\0e");
    const int gaps[] = {720 / 120, 720 / 120, 720 / 240, 720 / 72};
    assert_int_equal(sheet.marks[0].x, 720 / 60);
    for (size_t i = 0; i < COUNT_OF(gaps); i++) {
        assert_int_equal(sheet.marks[i + 1].x - sheet.marks[i].x - TENTH, gaps[i]);
    }
}

TEST(the_top_bit_is_the_top_pin_and_nine_pin_mode_has_one_more) {
    PRINT(ESC "K\x01\0\x82" ESC "^\0\x01\0\x01\x80");
    for (int pin = 0; pin < 9; pin++) {
        assert_int_equal(has_dot(0, pin * PIN), pin == 0 || pin == 6);
        assert_int_equal(has_dot(12, pin * PIN), pin >= 7);
    }
}

TEST(line_ends_inside_a_bit_image_are_dots) {
    const uint8_t data[] = {0x9B, 0x0D, 0x0C, 0x0A, 0x1B};
    PRINT(ESC "K\x05\0\x9b\r\f\n" ESC "x");
    assert_place('x', 1, 5 * 12, 0);
    for (int column = 0; column < 5; column++) {
        for (int pin = 0; pin < 8; pin++) {
            assert_int_equal(has_dot(column * 12, pin * PIN), data[column] >> (7 - pin) & 1);
        }
    }
}

TEST(columns_past_the_margin_are_dropped_and_do_not_print_as_text) {
    PRINT(ESC "Q\x02" ESC "K\x0e\0AAAAAAAAAAAAAA");
    assert_int_equal(sheet.count, 0);
    assert_true(has_dot(11 * 12, PIN));
    assert_false(has_dot(12 * 12, PIN));
}

TEST(dots_across_the_perforation_go_on_at_the_next_pages_top) {
    print_lines("", 65, ESC "J\x18" ESC "K\x01\x01\xff"); /* cut off, as a C string must be */
    assert_int_equal(sheet.printer.pages, 2);
    assert_true(has_dot(0, 0) && has_dot(0, 3 * PIN));
    assert_false(has_dot(0, 4 * PIN));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(every_line_spacing, set_up),
        cmocka_unit_test_setup(fine_feeds_go_both_ways_and_leave_the_head_where_it_is, set_up),
        cmocka_unit_test_setup(line_67_opens_page_2, set_up),
        cmocka_unit_test_setup(a_full_page_and_its_form_feed_make_one_page, set_up),
        cmocka_unit_test_setup(a_full_page_and_its_form_feed_keep_in_step_at_any_top_of_form,
                               set_up),
        cmocka_unit_test_setup(blank_pages_are_kept_only_inside_a_job, set_up),
        cmocka_unit_test_setup(form_length_in_lines_and_in_inches, set_up),
        cmocka_unit_test_setup(perforation_skip, set_up),
        cmocka_unit_test_setup(vertical_tabs_and_their_channels, set_up),
        cmocka_unit_test_setup(every_density_and_its_columns_on_a_line, set_up),
        cmocka_unit_test_setup(the_short_commands_and_their_reassignment, set_up),
        cmocka_unit_test_setup(the_top_bit_is_the_top_pin_and_nine_pin_mode_has_one_more, set_up),
        cmocka_unit_test_setup(line_ends_inside_a_bit_image_are_dots, set_up),
        cmocka_unit_test_setup(columns_past_the_margin_are_dropped_and_do_not_print_as_text,
                               set_up),
        cmocka_unit_test_setup(dots_across_the_perforation_go_on_at_the_next_pages_top, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
