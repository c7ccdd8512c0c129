/* Banks, POKEY and ANTIC, by the 130XE owner's manual and Atari's hardware manual. */
#include "core/machine/caller.h"
#include "core/machine/display_list.h"
#include "core/machine/screen.h"
#include "tests/unit/support/testing.h"

enum {
    PORTB = 0xD301,
    FRAME = 262 * 114,
};

static xl_machine xl;

static int set_up(void **state) {
    static uint8_t banks[4 * MACHINE_BANK_SIZE];
    machine_init(&xl, os_builtin, false);
    xl.expansion = machine_memory_size(128);
    xl.banks = banks;
    return caller_boot(&xl) == CIO_SUCCESS ? 0 : -1;
}

static void show(const uint8_t *list, size_t size) {
    memcpy(&xl.ram[0x3000], list, size);
    machine_store(&xl, 0xD402, 0x00);
    machine_store(&xl, 0xD403, 0x30);
    machine_store(&xl, 0xD400, 0x22);
    machine_store(&xl, 0xD401, 0x02);
}

TEST(four_banks_share_a_window_and_antic_has_its_own_switch) {
    machine_poke(&xl, 0x7FFF, 0x55);
    for (unsigned bank = 0; bank < 4; bank++) {
        machine_store(&xl, PORTB, 0xE3 | bank << 2);
        machine_poke(&xl, 0x7FFF, bank + 1);
    }
    for (unsigned bank = 0; bank < 4; bank++) {
        machine_store(&xl, PORTB, 0xF3 - 0x10 + (bank << 2));
        assert_int_equal(machine_peek(&xl, 0x7FFF), bank + 1);
        assert_int_equal(machine_video_peek(&xl, 0x7FFF), 0x55);
        machine_store(&xl, PORTB, 0xD3 | bank << 2);
        assert_int_equal(machine_peek(&xl, 0x7FFF), 0x55);
        assert_int_equal(machine_video_peek(&xl, 0x7FFF), bank + 1);
    }
}

TEST(basic_and_the_self_test_are_switched_by_port_b) {
    static const uint8_t BASIC[MACHINE_BASIC_SIZE] = {0xBA};
    xl.basic = BASIC;
    xl.ram[0x5000] = xl.ram[0xA000] = 0x11;
    machine_store(&xl, PORTB, 0x7D);
    machine_poke(&xl, 0xA000, 0x22);
    assert_int_equal(machine_peek(&xl, 0xA000), 0xBA);
    assert_int_equal(machine_peek(&xl, 0x5000), os_builtin[0x1000]);
    machine_store(&xl, PORTB, 0x7E);
    assert_int_equal(machine_peek(&xl, 0xA000), 0x11);
    assert_int_equal(machine_peek(&xl, 0x5000), 0x11);
}

TEST(a_timer_interrupts_at_its_divided_clock) {
    static const struct {
        uint8_t control, enable;
        cycle_t period;
    } CASES[] = {
        {0x00, 1, 10 * 28ULL}, {0x01, 1, 10 * 114ULL}, {0x40, 1, 9 + 4}, {0x50, 2, 0x109 + 7}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        pokey chip = {0};
        pokey_write(&chip, 0xD200, 9);
        pokey_write(&chip, 0xD202, 1);
        pokey_write(&chip, 0xD208, CASES[i].control);
        pokey_write(&chip, 0xD20E, CASES[i].enable);
        assert_int_equal(pokey_next_event(&chip), CASES[i].period);
        pokey_advance(&chip, CASES[i].period);
        assert_true(pokey_irq(&chip));
        assert_int_equal(pokey_read(&chip, 0xD20E) & 7, 7 & ~CASES[i].enable);
    }
}

TEST(a_byte_takes_ten_bits_to_send_at_19200_baud) {
    pokey chip = {0};
    pokey_write(&chip, 0xD204, 0x28);
    pokey_write(&chip, 0xD208, 0x28);
    pokey_write(&chip, 0xD20E, 0x10);
    pokey_write(&chip, 0xD20D, 'x');
    cycle_t start = pokey_next_event(&chip);
    pokey_advance(&chip, start);
    assert_int_equal(pokey_read(&chip, 0xD20E), 0xEF);
    assert_int_equal(pokey_next_event(&chip) - start, 940);
    pokey_advance(&chip, start + 940);
    assert_int_equal(pokey_read(&chip, 0xD20E) & 0x08, 0);
}

TEST(the_screen_is_what_the_display_list_says) {
    text_screen screen;
    show(BYTES("\x70\x46\x00\x20\x0F\x42\x00\x21\x41\x00\x30"));
    memcpy(&xl.ram[0x2000], "\x21\xE2", 2);
    memcpy(&xl.ram[0x2100], "\x21\x61\xA1\x40", 4);
    screen_read(&xl, &screen);
    assert_int_equal(screen.row_count, 2);
    assert_int_equal(screen.width, 40);
    assert_true(screen.has_graphics);
    assert_memory_equal(screen.rows[0], "A B ", 4);
    assert_memory_equal(screen.rows[1], "Aa\xC1\x00 ", 5);
}

TEST(a_display_list_that_never_ends_does) {
    text_screen screen;
    show(BYTES("\x02\x01\x00\x30"));
    screen_read(&xl, &screen);
    assert_in_range(screen.row_count, 24, SCREEN_ROWS);
}

TEST(each_marked_line_interrupts_once_a_frame_on_its_last_scan_line) {
    memcpy(&xl.ram[0x0600], "\xE6\xF0\x40", 3); /* INC $F0; RTI */
    machine_poke_word(&xl, 0x0200, 0x0600);
    show(BYTES("\x70\xC2\x00\x20\x02\x82\x41\x00\x30"));
    assert_int_equal(display_list_next_interrupt(&xl, 0), 8 + 8 + 7);
    machine_store(&xl, 0xD40E, 0x80);
    assert_true(caller_idle(&xl, FRAME));
    xl.ram[0xF0] = 0;
    assert_true(caller_idle(&xl, 10ULL * FRAME));
    assert_int_equal(xl.ram[0xF0], 20);
}

/* The program turns them on at scan line 40, and the handler notes VCOUNT. */
TEST(display_list_interrupts_that_are_turned_on_in_mid_frame_come_in_that_frame) {
    show(BYTES("\xF0\x70\x70\x70\x70\x70\xF0\x41\x00\x30"));
    memcpy(&xl.ram[0x600], "\xAD\x0B\xD4\xC9\x14\xD0\xF9\xA9\xC0\x8D\x0E\xD4\xA5\xF0\xF0\xFC\x60",
           17);
    memcpy(&xl.ram[0x680], "\xAD\x0B\xD4\x85\xF0\x40", 6);
    machine_poke_word(&xl, 0x0200, 0x680); /* VDSLST */
    assert_true(caller_idle(&xl, 2ULL * FRAME - xl.cpu.cycle % FRAME + 1000));
    assert_true(caller_jsr(&xl, 0x600) >= 0);
    assert_int_equal(xl.ram[0xF0], 63 / 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(
            display_list_interrupts_that_are_turned_on_in_mid_frame_come_in_that_frame, set_up),
        cmocka_unit_test_setup(four_banks_share_a_window_and_antic_has_its_own_switch, set_up),
        cmocka_unit_test_setup(basic_and_the_self_test_are_switched_by_port_b, set_up),
        cmocka_unit_test_setup(a_timer_interrupts_at_its_divided_clock, set_up),
        cmocka_unit_test_setup(a_byte_takes_ten_bits_to_send_at_19200_baud, set_up),
        cmocka_unit_test_setup(the_screen_is_what_the_display_list_says, set_up),
        cmocka_unit_test_setup(a_display_list_that_never_ends_does, set_up),
        cmocka_unit_test_setup(each_marked_line_interrupts_once_a_frame_on_its_last_scan_line,
                               set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
