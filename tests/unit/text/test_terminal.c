/* Expected values: the ATASCII chart of the OS User's Manual, and ECMA-48. */
#include "core/text/terminal.h"
#include "tests/unit/support/testing.h"

static const char *encoded(terminal_target target, const uint8_t *bytes, size_t count) {
    static char text[1024];
    terminal_encoder encoder = {target};
    text[0] = '\0';
    for (size_t i = 0; i < count; i++) {
        terminal_encode(&encoder, bytes[i], &text[strlen(text)]);
    }
    return text;
}

static byte_queue *decoded(const char *text) {
    static byte_queue characters;
    terminal_decoder decoder = {0};
    for (; *text != '\0'; text++) {
        int character = terminal_decode(&decoder, (uint8_t)*text, text[1] != '\0');
        if (character != TERMINAL_NOTHING) {
            queue_push(&characters, character);
        }
    }
    return &characters;
}

TEST(the_editors_controls_become_ansi) {
    assert_string_equal(encoded(TERMINAL_SCREEN, BYTES("\x7D"
                                                       "a\x7E\x9B\x1C\x1D\x1E\x1F\xFD")),
                        "\033[H\033[2Ja\b \b\r\n\033[A\033[B\033[D\033[C\a");
}

TEST(inverse_graphics_and_escaped_controls_are_shown) {
    assert_string_equal(encoded(TERMINAL_SCREEN, BYTES("\xC1\x00\x11\x12\x05\x60\x1B\x1C\x1B\x1B")),
                        "\033[7mA\033[27m♥┌─┐♦↑␛");
}

TEST(keys_typed_at_a_host_stay_keys) {
    assert_string_equal(encoded(TERMINAL_KEYBOARD, BYTES("a\x9B\x7E\x03\x1B\x1C\xC1")),
                        "a\r\b\x03\033\033[AA");
}

TEST(every_form_of_enter_is_one_eol_and_both_rub_outs_are_7e) {
    assert_queue(decoded("a\rb\r\nc\n\b\x7F\t"), BYTES("a\x9B"
                                                       "b\x9B"
                                                       "c\x9B\x7E\x7E\x7F"));
}

TEST(cursor_keys_in_both_modes_and_a_lone_escape) {
    assert_queue(decoded("\033[A\033OB\033[D\033[C\033[3~\033[15~\033[1;5H\033"),
                 BYTES("\x1C\x1D\x1E\x1F\xFE\x1B"));
}

TEST(a_hosts_clear_screen_and_inverse_video_come_through) {
    assert_queue(decoded("\033[2J\033[1;7mA\033[mB\033[7mC\033[27mD"), BYTES("\x7D\xC1"
                                                                             "B\xC3"
                                                                             "D"));
}

TEST(graphics_come_back_and_what_atascii_lacks_cannot_clear_the_screen) {
    assert_queue(decoded("♥┌{}~`é\xE2\x94"
                         "a\xFF"),
                 BYTES("\x00\x11()-'?a?"));
}

TEST(random_bytes_stay_within_the_decoder) {
    terminal_decoder decoder = {0};
    uint32_t seed = 8;
    for (int i = 0; i < 1000000; i++) {
        uint32_t pick = seeded_random(&seed);
        uint8_t byte =
            i % 5000 < 100 ? "\033[;;;;;;;;"[i % 5000 < 2 ? i % 5000 : 2] : (uint8_t)pick;
        assert_in_range(terminal_decode(&decoder, byte, true) + 1, 0, 256);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_editors_controls_become_ansi),
        cmocka_unit_test(inverse_graphics_and_escaped_controls_are_shown),
        cmocka_unit_test(keys_typed_at_a_host_stay_keys),
        cmocka_unit_test(every_form_of_enter_is_one_eol_and_both_rub_outs_are_7e),
        cmocka_unit_test(cursor_keys_in_both_modes_and_a_lone_escape),
        cmocka_unit_test(a_hosts_clear_screen_and_inverse_video_come_through),
        cmocka_unit_test(graphics_come_back_and_what_atascii_lacks_cannot_clear_the_screen),
        cmocka_unit_test(random_bytes_stay_within_the_decoder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
