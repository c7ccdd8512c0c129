/* Which calls count as unanswered. A line rings for two seconds in every six. */
#include "core/line/call_watch.h"
#include "tests/unit/support/testing.h"

static call_watch watch;
static double now;
static uint64_t sent;

static int set_up(void **state) {
    watch = (call_watch){0};
    return 0;
}

static void pass(unsigned seconds, bool is_ringing, bool has_carrier) {
    for (unsigned tenth = 0; tenth < 10 * seconds; tenth++) {
        now += 0.1;
        call_watch_look(&watch, (line_activity){is_ringing && tenth % 60 < 20, has_carrier, sent},
                        now, 20);
    }
}

static void call(unsigned rings_for, unsigned connected_for, bool is_greeted) {
    pass(10, false, false);
    pass(rings_for, true, false);
    pass(connected_for > 0, false, true);
    sent += is_greeted;
    pass(connected_for, false, true);
}

TEST(a_call_that_rings_on_counts_once) {
    call(90, 0, false);
    call(25, 0, false);
    assert_int_equal(watch.unanswered, 2);
}

TEST(a_caller_who_redials_at_once_counts_each_time) {
    for (unsigned i = 0; i < 3; i++) {
        pass(3, false, false);
        pass(25, true, false);
    }
    assert_int_equal(watch.unanswered, 3);
}

TEST(a_caller_who_gives_up_early_does_not_count) {
    for (unsigned i = 0; i < 20; i++) {
        call(1, 0, false);
        call(18, 0, false);
        call(1, 15, false);
    }
    assert_int_equal(watch.unanswered, 0);
}

TEST(a_modem_that_picks_up_is_no_answer_but_a_greeting_is) {
    call(1, 30, false);
    call(0, 30, false);
    assert_int_equal(watch.unanswered, 2);
    call(13, 600, true);
    assert_int_equal(watch.unanswered, 0);
}

TEST(commands_to_the_modem_are_no_answer) {
    pass(1, false, false);
    for (unsigned i = 0; i < 5; i++, sent++) {
        pass(6, true, false);
    }
    assert_int_equal(watch.unanswered, 1);
}

TEST(a_carrier_that_is_always_on_is_no_call) {
    pass(1000, false, true);
    pass(1, true, true);
    pass(1000, false, true);
    assert_int_equal(watch.unanswered, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_call_that_rings_on_counts_once, set_up),
        cmocka_unit_test_setup(a_caller_who_redials_at_once_counts_each_time, set_up),
        cmocka_unit_test_setup(a_caller_who_gives_up_early_does_not_count, set_up),
        cmocka_unit_test_setup(a_modem_that_picks_up_is_no_answer_but_a_greeting_is, set_up),
        cmocka_unit_test_setup(commands_to_the_modem_are_no_answer, set_up),
        cmocka_unit_test_setup(a_carrier_that_is_always_on_is_no_call, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
