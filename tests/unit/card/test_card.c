/* The 6532, the printer port and the wiring. Expected values: section 8, and the datasheets. */
#include "core/card/card.h"
#include "core/roms/card/firmware.h"
#include "tests/unit/support/peripherals.h"
#include "tests/unit/support/testing.h"

static spc_card card;
static test_line lines[CARD_PORTS];
static test_paper paper;

static int set_up(void **state) {
    test_line_init(&lines[0]);
    test_line_init(&lines[1]);
    test_paper_init(&paper);
    card_wiring wiring = {firmware_strict, CLOCK_NTSC_HZ, .paced = {true, true}};
    wiring.lines[0] = &lines[0].line;
    wiring.lines[1] = &lines[1].line;
    wiring.paper = &paper.paper;
    card_init(&card, &wiring);
    return 0;
}

static void pass(cycle_t cycles) {
    card_advance(&card, card.base.now + cycles);
}

static void strobe(uint8_t byte) {
    card_write(&card, 0xD1AB, byte);
    card_write(&card, 0xD1AC, 0x70);
    card_write(&card, 0xD1AC, 0xF0);
}

TEST(ram_and_rom_are_at_their_addresses_and_ram_survives_reset) {
    card_write(&card, 0xD17F, 0x42);
    card_write(&card, 0xD803, 0);
    card_reset(&card);
    assert_int_equal(card_read(&card, 0xD17F), 0x42);
    assert_int_equal(card_read(&card, 0xD803), 0x80);
    assert_int_equal(card_read(&card, 0xD1B0), 0xFF);
}

TEST(port_a_shows_the_printer_and_both_rings) {
    assert_int_equal(card_read(&card, 0xD180), 0xD4);
    lines[1].signals = LINE_RING;
    pass(1);
    assert_int_equal(card_read(&card, 0xD180), 0xD6);
    card_write(&card, 0xD181, 0xC0);
    card_write(&card, 0xD180, 0x80);
    assert_int_equal(card_read(&card, 0xD180), 0x96);
}

TEST(port_b_reads_the_printers_data_lines_or_its_own_outputs) {
    card_write(&card, 0xD1A8, 0x5A);
    assert_int_equal(card_read(&card, 0xD182), 0x5A);
    card_write(&card, 0xD1AF, 0xF8);
    card_write(&card, 0xD183, 0x0F);
    card_write(&card, 0xD182, 0x03);
    assert_int_equal(card_read(&card, 0xD182), 0xF3);
}

/* The datasheet's own example: 52 at 8T reads 25 after 213 cycles, and interrupts at 417. */
TEST(the_timer_follows_the_datasheets_example) {
    card_write(&card, 0xD19D, 52);
    pass(213);
    assert_int_equal(card_read(&card, 0xD19C), 25);
    assert_int_equal(card_next_event(&card), 417);
    pass(416 - 213);
    assert_false(card_irq(&card));
    pass(1);
    assert_true(card_irq(&card));
    assert_int_equal(card_read(&card, 0xD185), 0x80);
    pass(444 - 417);
    assert_int_equal(card_read(&card, 0xD19C), 0xE4);
    assert_false(card_irq(&card));
}

TEST(each_prescaler_divides_and_a3_alone_turns_the_interrupt_on) {
    static const unsigned DIVIDERS[] = {1, 8, 64, 1024};
    for (unsigned i = 0; i < 4; i++) {
        card_write(&card, 0xD19C + i, 10);
        assert_int_equal(card_next_event(&card) - card.base.now, 10 * DIVIDERS[i] + 1);
        card_write(&card, 0xD194 + i, 10);
        pass(20000);
        assert_int_equal(card_read(&card, 0xD185), 0x80);
        assert_false(card_irq(&card));
    }
}

TEST(pa7_flags_the_chosen_edge_and_reading_the_flags_clears_it) {
    card_write(&card, 0xD187, 0);
    card_write(&card, 0xD181, 0x80);
    assert_false(card_irq(&card));
    card_write(&card, 0xD181, 0x00);
    assert_true(card_irq(&card));
    assert_int_equal(card_peek(&card, 0xD185), 0x40);
    assert_int_equal(card_read(&card, 0xD185), 0x40);
    assert_false(card_irq(&card));
    card_write(&card, 0xD184, 0);
    card_write(&card, 0xD181, 0x80);
    assert_false(card_irq(&card));
    assert_int_equal(card_read(&card, 0xD185), 0x40);
}

TEST(a_strobe_raises_busy_and_then_ack_pulses) {
    strobe('a');
    assert_int_equal(card_read(&card, 0xD180) & 0x30, 0x30);
    strobe('b');
    card_advance(&card, card_next_event(&card));
    assert_int_equal(card_read(&card, 0xD180) & 0x30, 0x00);
    card_advance(&card, card_next_event(&card));
    assert_int_equal(card_read(&card, 0xD180) & 0x30, 0x10);
    assert_queue(&paper.printed, BYTES("a"));
}

TEST(a_byte_that_the_paper_refuses_is_kept_and_not_acknowledged) {
    paper.jammed = true;
    strobe('a');
    pass(1000000);
    assert_int_equal(card_read(&card, 0xD180) & 0xF8, 0xB8);
    paper.jammed = false;
    pass(1);
    assert_queue(&paper.printed, BYTES("a"));
}

TEST(init_falling_ejects) {
    card_write(&card, 0xD1AC, 0xB0);
    card_write(&card, 0xD1AC, 0xB0);
    assert_int_equal(paper.ejects, 1);
}

TEST(ack_and_each_ring_interrupt_only_when_enabled) {
    for (unsigned port = 0; port < CARD_PORTS; port++) {
        lines[port].signals = LINE_RING;
        pass(1);
        card_write(&card, 0xD1AC, 0xF7 & ~(1U << port));
        assert_false(card_irq(&card));
        card_write(&card, 0xD1AC, 0xF0 | 1U << port);
        assert_true(card_irq(&card));
        lines[port].signals = 0;
    }
    strobe('a');
    card_write(&card, 0xD1AC, 0xF4);
    pass(100000);
    assert_true(card_irq(&card));
    card_write(&card, 0xD1AC, 0x74);
    assert_false(card_irq(&card));
}

TEST(bytes_from_outside_are_not_dated_back) {
    card_write(&card, 0xD1A7, 0x1F);
    card_write(&card, 0xD1A6, 0x0B);
    queue_write(&lines[1].incoming, "ab", 2);
    pass(1000000);
    assert_int_equal(card_read(&card, 0xD1A4), 'a');
    assert_int_equal(card_next_event(&card) - card.base.now, 932);
}

/* What the bus's stable bit promises, under random use. */
TEST(a_stable_read_holds_until_the_next_event) {
    uint32_t seed = 6551;
    for (int i = 0; i < 200000; i++) {
        uint16_t address = 0xD180 + seeded_random(&seed) % 0x30;
        queue_push(&lines[i & 1].incoming, i);
        queue_clear(&lines[i & 1].sent);
        queue_clear(&paper.printed);
        pass(seeded_random(&seed) % 300);
        card_write(&card, 0xD180 + seeded_random(&seed) % 0x30, seeded_random(&seed));
        uint8_t value = card_read(&card, address);
        if (card_read_is_stable(&card, address, value)) {
            bool irq = card_irq(&card);
            card_advance(&card, cycle_min(card_next_event(&card) - 1, card.base.now + 50000));
            assert_int_equal(card_read(&card, address), value);
            assert_int_equal(card_irq(&card), irq);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(ram_and_rom_are_at_their_addresses_and_ram_survives_reset, set_up),
        cmocka_unit_test_setup(port_a_shows_the_printer_and_both_rings, set_up),
        cmocka_unit_test_setup(port_b_reads_the_printers_data_lines_or_its_own_outputs, set_up),
        cmocka_unit_test_setup(the_timer_follows_the_datasheets_example, set_up),
        cmocka_unit_test_setup(each_prescaler_divides_and_a3_alone_turns_the_interrupt_on, set_up),
        cmocka_unit_test_setup(pa7_flags_the_chosen_edge_and_reading_the_flags_clears_it, set_up),
        cmocka_unit_test_setup(a_strobe_raises_busy_and_then_ack_pulses, set_up),
        cmocka_unit_test_setup(a_byte_that_the_paper_refuses_is_kept_and_not_acknowledged, set_up),
        cmocka_unit_test_setup(init_falling_ejects, set_up),
        cmocka_unit_test_setup(ack_and_each_ring_interrupt_only_when_enabled, set_up),
        cmocka_unit_test_setup(bytes_from_outside_are_not_dated_back, set_up),
        cmocka_unit_test_setup(a_stable_read_holds_until_the_next_event, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
