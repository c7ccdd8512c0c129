/* Jobs that are cut off, too long, or nonsense. */
#include "tests/unit/support/printout.h"

static uint8_t job[3 * ENGINE_WINDOW];

static int set_up(void **state) {
    return printout_reset(state);
}

/* Pure noise is soon all inside one bit image; this noise keeps its counts short. */
static void make_noise(uint32_t seed, size_t count) {
    static const uint8_t OFTEN[] = "\x1b\x1b\x1b\x1b\0\0\0\x01\x02\r\r\n\b\tKJjlQCW%&";
    for (size_t i = 0; i < count; i++) {
        uint32_t number = seeded_random(&seed);
        job[i] =
            number >> 16 & 1 ? (uint8_t)(number >> 8) : OFTEN[(number >> 8 & 255) % sizeof OFTEN];
        for (size_t back = 3; back <= 4 && back <= i; back++) {
            bool counted =
                (job[i - back] & 0x7F) == 0x1B && strchr("KLYZ*^(&", job[i - back + 1] & 0x7F);
            job[i] = counted ? 0 : job[i];
        }
    }
}

TEST(a_job_cut_off_anywhere_prints_what_came_before) {
    static const uint8_t WHOLE[] =
        "x" ESC "K\x03\0\xff\xff\xff" ESC "D\x01\x02\0" ESC "b\x01\x02\0" ESC "C\0\x0b" ESC
        "&\0AA123456789012" ESC "^\0\x01\0\xff\xff" ESC "3\x10";
    for (size_t count = 1; count < sizeof WHOLE; count++) {
        printout_make(WHOLE, count);
        assert_int_equal(sheet.count, 1);
        assert_int_equal(sheet.printer.cut_off, count < sizeof WHOLE - 1 && WHOLE[count] != 0x1B);
        assert_int_equal(has_dot(TENTH + 12, 0), count >= 7);
    }
}

TEST(noise_stays_on_the_paper) {
    sheet.setup.max_pages = 100000;
    for (uint32_t seed = 1; seed <= 200; seed++) {
        sheet.setup.top = (int)seed * 4;
        sheet.setup.model = seed & 1 ? MODEL_FX85 : MODEL_FX80;
        make_noise(seed, 3000);
        printout_make(job, 3000);
        assert_int_equal(sheet.printer.failure, ENGINE_SOUND);
    }
}

TEST(the_pages_do_not_depend_on_how_the_job_is_read) {
    sheet.setup.max_pages = 1000000;
    sheet.setup.dots = NULL;
    make_noise(7, sizeof job);
    printout_make(job, sizeof job);
    uint32_t whole = sheet.digest;
    unsigned pages = sheet.printer.pages;
    assert_int_equal(sheet.printer.failure, ENGINE_SOUND);

    printout_begin();
    size_t used = 0;
    for (size_t end = 0; end < sizeof job; end += 1009) {
        used += engine_print(&sheet.printer, &job[used], end - used, false);
    }
    assert_in_range(used, ENGINE_WINDOW, sizeof job - 1);
    engine_print(&sheet.printer, &job[used], sizeof job - used, true);
    engine_finish(&sheet.printer);
    assert_int_equal(sheet.digest, whole);
    assert_int_equal(sheet.printer.pages, pages);
}

TEST(the_page_limit_is_exact) {
    sheet.setup.max_pages = 3;
    PRINT("a\fb\fc\f\f\f");
    assert_int_equal(sheet.printer.failure, ENGINE_SOUND);
    PRINT("a\f\f\fd");
    assert_int_equal(sheet.printer.failure, ENGINE_TOO_MANY_PAGES);
}

TEST(a_page_that_is_printed_over_without_end_is_refused) {
    for (size_t i = 0; i < sizeof job; i++) {
        job[i] = i % 2 ? '\b' : 'x';
    }
    printout_make(job, sizeof job);
    assert_int_equal(sheet.printer.failure, ENGINE_PAGE_TOO_FULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_job_cut_off_anywhere_prints_what_came_before, set_up),
        cmocka_unit_test_setup(noise_stays_on_the_paper, set_up),
        cmocka_unit_test_setup(the_pages_do_not_depend_on_how_the_job_is_read, set_up),
        cmocka_unit_test_setup(the_page_limit_is_exact, set_up),
        cmocka_unit_test_setup(a_page_that_is_printed_over_without_end_is_refused, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
