/* Sections 5.3, 5.4 and 5.10 of the specification: translation and parity. */
#include "tests/unit/support/rig.h"

static void assert_goes_out_as(const uint8_t *in, size_t count, const uint8_t *out, size_t size) {
    assert_int_equal(put(in, count), 1);
    idle(300000);
    assert_queue(&rig.line->sent, out, size);
}

static void assert_comes_in_as(const uint8_t *in, size_t count, const char *out) {
    arrive(in, count);
    assert_int_equal(get(count), 1);
    assert_memory_equal(&rig.ram[DATA], out, count);
}

TEST(s5_10_light_clears_bit_7_and_swaps_eol_and_cr) {
    go_concurrent(0, '?');
    assert_goes_out_as(BYTES("A\xC1\x9B\x01\x7F\xFF\r"), BYTES("AA\r\x01\x7F\x7F\r"));
    assert_comes_in_as(BYTES("A\xC1\r\x8D\n\x9B\x7F"), "AA\x9B\x9B\n\x1B\x7F");
}

TEST(s5_10_heavy_drops_going_out_and_substitutes_coming_in) {
    go_concurrent(16, '?');
    assert_goes_out_as(BYTES("\x00\x1F |\x7D\xC1\xFF\x9B"), BYTES(" |\r"));
    assert_comes_in_as(BYTES("\x00\x1F |\x7D\x7F\xC1\r\n"), rig.strict ? "?? |\x7D\x7F"
                                                                         "A\x9B?"
                                                                       : "?? |??A\x9B?");
}

TEST(s5_10_no_translation_passes_every_value) {
    uint8_t all[256];
    for (unsigned i = 0; i < sizeof all; i++) {
        all[i] = i;
    }
    go_concurrent(32 | 16 | 64, '?');
    assert_goes_out_as(all, sizeof all, all, sizeof all);
    assert_comes_in_as(all, sizeof all, (const char *)all);
}

TEST(s5_10_line_feed_follows_the_cr_of_an_eol) {
    go_concurrent(64, 0);
    assert_goes_out_as(BYTES("A\x9B"
                             "B"),
                       BYTES("A\r\nB"));
    if (rig.strict) {
        assert_goes_out_as(BYTES("\r"), BYTES("\r"));
    }
    close_port();
    open_port(8);
    assert_goes_out_as(BYTES("A\x9B"), BYTES("A\r\n"));
}

TEST(s5_10_each_port_has_its_own_translation) {
    assert_int_equal(xio_on(3, rig.other_name, XIO_TRANSLATE, 32, 0), 1);
    open_port(8);
    assert_goes_out_as(BYTES("\x9B"), BYTES("\r"));
}

TEST(s5_4_task_5_and_rule_parity_takes_the_eighth_bits_place) {
    static const line_parity OUTPUT[] = {LINE_PARITY_NONE, LINE_PARITY_ODD, LINE_PARITY_EVEN,
                                         LINE_PARITY_MARK};
    for (int code = 3; code >= 0; code--) {
        assert_int_equal(xio(XIO_TRANSLATE, code, 0), 1);
        assert_int_equal(rig.line->settings.parity, OUTPUT[code]);
        assert_int_equal(rig.line->settings.data_bits, code == 0 ? 8 : 7);
    }
}

TEST(s6_3_task_4_configure_keeps_parity_and_a_short_word_keeps_its_size) {
    xio(XIO_TRANSLATE, 2, 0);
    xio(XIO_CONFIGURE, 0x20 | 10, 0);
    assert_int_equal(rig.line->settings.parity, LINE_PARITY_EVEN);
    assert_int_equal(rig.line->settings.data_bits, 6);
}

TEST(s5_3_task_7_a_parity_error_is_logged_for_status) {
    for (int check = 4; check <= 8; check += 4) {
        go_concurrent(32 | check | (rig.strict ? 0 : check / 4), 0);
        assert_int_equal(rig.line->settings.parity,
                         check == 4 ? LINE_PARITY_ODD : LINE_PARITY_EVEN);
        rig.line->errors = LINE_PARITY_ERROR;
        assert_comes_in_as(BYTES("\xC1"), "A");
        assert_int_equal(status()[0], 0x20);
        assert_int_equal(status()[0], 0);
        close_port();
    }
}

TEST(input_that_is_not_to_be_checked_reports_no_parity_error) {
    go_concurrent(32 | 2, 0);
    rig.line->errors = LINE_PARITY_ERROR;
    assert_comes_in_as(BYTES("A"), "A");
    assert_int_equal(status()[0], 0);
}

TEST(s5_10_input_parity_11_clears_the_bit_without_a_check) {
    go_concurrent(32 | 12, 0);
    assert_int_equal(rig.line->settings.data_bits, 8);
    assert_comes_in_as(BYTES("\xC1\x8D"), "A\r");
}

TEST(s5_5_two_parities_at_once_are_an_illegal_combination) {
    assert_int_equal(xio(XIO_TRANSLATE, 4 | 2, 0), 1);
    assert_int_equal(status()[0], 0x08);
    xio(XIO_TRANSLATE, 8 | 2, 0);
    assert_int_equal(status()[0], 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIRMWARE_TEST(s5_10_light_clears_bit_7_and_swaps_eol_and_cr),
        FIRMWARE_TEST(s5_10_heavy_drops_going_out_and_substitutes_coming_in),
        FIRMWARE_TEST(s5_10_no_translation_passes_every_value),
        FIRMWARE_TEST(s5_10_line_feed_follows_the_cr_of_an_eol),
        FIRMWARE_TEST(s5_10_each_port_has_its_own_translation),
        FIRMWARE_TEST(s5_4_task_5_and_rule_parity_takes_the_eighth_bits_place),
        FIRMWARE_TEST(s6_3_task_4_configure_keeps_parity_and_a_short_word_keeps_its_size),
        FIRMWARE_TEST(s5_3_task_7_a_parity_error_is_logged_for_status),
        FIRMWARE_TEST(input_that_is_not_to_be_checked_reports_no_parity_error),
        FIRMWARE_TEST(s5_10_input_parity_11_clears_the_bit_without_a_check),
        FIRMWARE_TEST(s5_5_two_parities_at_once_are_an_illegal_combination),
    };
    return RUN_IN_EVERY_VARIANT(tests);
}
