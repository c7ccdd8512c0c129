/* Atari's own printers. The figures are from their manuals, by way of Altirra and FujiNet. */
#include "tests/unit/support/printout.h"

static void set_marks(const char *lines) {
    static job_mark found[8];
    static job_marks marks = {.capacity = COUNT_OF(found), .marks = found};
    char text[128];
    size_t line = 0;
    int size = snprintf(text, sizeof text, "spcmarks 1\n%s", lines);
    assert_null(marks_parse(&marks, text, (size_t)size, &line));
    sheet.setup.marks = &marks;
}

static size_t on_a_line(printer_model model, const char *mode) {
    uint8_t job[300];
    memset(job, 'x', sizeof job);
    for (size_t i = 0; mode[i] != '\0'; i++) {
        job[i] = (uint8_t)mode[i];
    }
    sheet.setup.model = model;
    printout_make(job, sizeof job);
    size_t count = 0;
    while (sheet.marks[count].y == 0) {
        count++;
    }
    return count;
}

TEST(each_pitch_has_its_number_of_characters) {
    assert_int_equal(on_a_line(MODEL_820, ""), 40);
    assert_int_equal(on_a_line(MODEL_825, ""), 80);
    assert_int_equal(on_a_line(MODEL_825, ESC "\x14"), 132);
    assert_int_equal(on_a_line(MODEL_825, ESC "\x0e"), 40);
    assert_int_equal(on_a_line(MODEL_1025, ESC "\x0e"), 40);
    assert_int_equal(on_a_line(MODEL_1025, ESC "\x14"), 132);
    assert_int_equal(on_a_line(MODEL_1025, ESC "S"), 64);
    assert_int_equal(on_a_line(MODEL_1025, ESC "S" ESC "\x14"), 105);
    assert_int_equal(sheet.marks[0].x, 13 * 720 * 2 / 33);
    assert_int_equal(on_a_line(MODEL_1027, ""), 80);
    assert_int_equal(on_a_line(MODEL_1029, ESC "\x0e"), 40);
    assert_int_equal(on_a_line(MODEL_XMM801, ESC "M"), 96);
    assert_int_equal(on_a_line(MODEL_XMM801, ESC "\x14" ESC "\x13"), 80);
}

TEST(the_825_moves_by_half_lines_and_dots) {
    sheet.setup.model = MODEL_825;
    PRINT("\ra" ESC "\x1c"
          "b" ESC "\x1e" ESC "\x05"
          "c\nd\x08\x0a\x0f"
          "e");
    assert_place('b', 1, TENTH, LINE + LINE / 2);
    assert_place('c', 1, 2 * TENTH + TENTH / 2, LINE);
    assert_place('e', 1, mark_of('d')->x, 2 * LINE);
    assert_int_equal(mark_of('e')->style, GLYPH_UNDERLINED);
    PRINT(ESC "\x11"
              "jMa" ESC "\x13"
              "b\rc");
    assert_place('a', 1, (6 + 18) * 720 / 150, 0);
    assert_int_equal(mark_of('b')->width, 58);
    assert_int_equal(mark_of('c')->width, TENTH);
}

TEST(the_1025_takes_a_pitch_only_at_a_lines_start_and_status_resets_it) {
    sheet.setup.model = MODEL_1025;
    set_marks("status 9\n");
    PRINT("a" ESC "\x0e"
          "b\r" ESC "\x0e"
          "c\rd");
    assert_int_equal(mark_of('b')->width, TENTH);
    assert_int_equal(mark_of('c')->width, 2 * TENTH);
    assert_int_equal(mark_of('d')->width, TENTH);
}

TEST(a_cr_that_was_no_eol_is_a_letter_of_the_international_set) {
    sheet.setup.model = MODEL_1027;
    set_marks("cr 2\n");
    PRINT(ESC "\x17\r\x0f\r" ESC "\x18\x0f"
              "a");
    assert_int_equal(mark_of(u'ú')->y, 0);
    assert_int_equal(mark_of(u'ö')->style, 0);
    assert_int_equal(mark_of('a')->y, LINE);
    assert_int_equal(mark_of('a')->style, GLYPH_UNDERLINED);
}

TEST(the_1029s_rows_touch_and_an_eol_in_them_is_a_column) {
    sheet.setup.model = MODEL_1029;
    set_marks("cr 7\n");
    PRINT(ESC "9" ESC "A\0\x03\x40\r\r\ra");
    assert_true(has_dot(0, 0));
    assert_false(has_dot(0, 21));
    assert_false(has_dot(12, 7)); /* $0D */
    assert_true(has_dot(24, 7));  /* $9B */
    assert_place('a', 1, 0, 24);
}

TEST(the_820_turns_a_sideways_frame_round) {
    sheet.setup.model = MODEL_820;
    set_marks("sideways 0\n");
    PRINT("a^\rb");
    assert_true(mark_of('A')->x > mark_of(u'↑')->x);
    assert_int_equal(mark_of('b')->y, LINE);
}

TEST(the_xmm801_has_the_825s_underline_and_epsons_feeds) {
    sheet.setup.model = MODEL_XMM801;
    PRINT("\x0f"
          "a\x0e" ESC "R\0b" ESC "T" ESC "8\r" ESC "V\x02\0\xff\xff" ESC "J\x05"
          "c");
    assert_int_equal(mark_of('a')->style, GLYPH_UNDERLINED);
    assert_int_equal(mark_of('b')->style, GLYPH_SUBSCRIPT);
    assert_place('c', 1, 12, 27 + 5);
}

static void assert_stroke(size_t index, int x0, int y0, int x1, int y1) {
    const page_stroke *first = sheet.strokes;
    const page_stroke *stroke = &sheet.strokes[index];
    assert_float_equal(stroke->x0 - first->x0, x0, 0.01);
    assert_float_equal(first->y0 - stroke->y0, y0, 0.01);
    assert_float_equal(stroke->x1 - first->x0, x1, 0.01);
    assert_float_equal(first->y0 - stroke->y1, y1, 0.01);
}

TEST(the_1020_draws_from_its_origin_and_is_clipped_to_its_line) {
    sheet.setup.model = MODEL_1020;
    PRINT(ESC "\a\rD10,0;20.7,-5E-20*I\rC3*J 5,5\rH\rD0,0\rD920,100\rM1000,1*D0,2\r");
    assert_int_equal(sheet.stroke_count, 5);
    assert_stroke(1, 10, 0, 20, -5);
    assert_stroke(2, 20, -5, 25, 0);
    assert_stroke(3, 20, -5, 480, 45);
    assert_stroke(4, 20, -4, 20, -3);
    assert_int_equal(sheet.strokes[2].ink, INK_RED_PEN);
}

TEST(the_1020s_dashes_start_with_a_gap_and_an_axis_has_ticks) {
    sheet.setup.model = MODEL_1020;
    PRINT(ESC "\aD0,1*L4*J14,0\rX1,10,2\r");
    assert_int_equal(sheet.stroke_count, 7);
    assert_stroke(1, 4, 1, 8, 1);
    assert_stroke(2, 12, 1, 14, 1);
    assert_stroke(6, 34, -1, 34, 3);
}

TEST(the_1020_feeds_at_a_change_of_size_and_takes_two_escapes_as_one) {
    sheet.setup.model = MODEL_1020;
    PRINT(ESC ESC "\aD0,1*A\r" ESC "\x10_");
    assert_stroke(1, 0, 1 - 24 - 48 + 4, 16, 1 - 24 - 48 + 4);
}

TEST(a_plot_has_its_limits) {
    static uint8_t job[40000];
    sheet.setup.model = MODEL_1020;
    for (size_t at = 0; at < sizeof job; at += 8) {
        memcpy(&job[at], at == 0 ? ESC "\aL1\rJ1," : "1,0,999,", 8);
    }
    printout_make(job, sizeof job);
    assert_int_equal(sheet.printer.failure, ENGINE_PLOT_TOO_LARGE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(each_pitch_has_its_number_of_characters, printout_reset),
        cmocka_unit_test_setup(the_825_moves_by_half_lines_and_dots, printout_reset),
        cmocka_unit_test_setup(the_1025_takes_a_pitch_only_at_a_lines_start_and_status_resets_it,
                               printout_reset),
        cmocka_unit_test_setup(a_cr_that_was_no_eol_is_a_letter_of_the_international_set,
                               printout_reset),
        cmocka_unit_test_setup(the_1029s_rows_touch_and_an_eol_in_them_is_a_column, printout_reset),
        cmocka_unit_test_setup(the_820_turns_a_sideways_frame_round, printout_reset),
        cmocka_unit_test_setup(the_xmm801_has_the_825s_underline_and_epsons_feeds, printout_reset),
        cmocka_unit_test_setup(the_1020_draws_from_its_origin_and_is_clipped_to_its_line,
                               printout_reset),
        cmocka_unit_test_setup(the_1020s_dashes_start_with_a_gap_and_an_axis_has_ticks,
                               printout_reset),
        cmocka_unit_test_setup(the_1020_feeds_at_a_change_of_size_and_takes_two_escapes_as_one,
                               printout_reset),
        cmocka_unit_test_setup(a_plot_has_its_limits, printout_reset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
