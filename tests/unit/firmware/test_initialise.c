/* Sections 2.6 and 4 of the specification. */
#include "tests/unit/support/rig.h"

static void initialise_again(void) {
    select_card(true);
    assert_true(caller_jsr(&rig.machine, 0xD819) >= 0);
    select_card(false);
}

static unsigned entries_for_r(void) {
    unsigned count = 0;
    for (unsigned i = 0; i <= 0x21; i += 3) {
        count += rig.ram[OS_HATABS + i] == 'R';
    }
    return count;
}

TEST(s2_6_the_rom_starts_with_the_required_table) {
    const uint8_t *rom = rig.card.base.rom;
    assert_int_equal(rom[0x03], 0x80);
    assert_int_equal(rom[0x05], 0x4C);
    assert_int_equal(rom[0x08], 0x4C);
    assert_int_equal(rom[0x0B], 0x91);
    assert_int_equal(rom[0x0C], 'R');
    assert_int_equal(rom[0x19], 0x4C);
    assert_int_equal(rom[0x1C], 0);
}

TEST(s4_1_hardware_is_left_quiet_from_any_state) {
    go_concurrent(0, 0);
    store(0xD181, 0x04);
    store(0xD183, 0xFF);
    store(0xD1AB, 0x55);
    store(0xD1AC, 0xCB);
    store(0xD187, 0);
    store(0xD19F, 200);
    initialise_again();

    assert_int_equal(card_peek(&rig.card, 0xD181), 0);
    assert_int_equal(card_peek(&rig.card, 0xD183), 0);
    assert_int_equal(rig.card.printer.data, 0);
    assert_int_equal(rig.card.printer.control, 0xF0);
    assert_int_equal(rig.card.riot.irq_enables, 0);
    assert_int_equal(card_peek(&rig.card, 0xD1A2), 0x02);
    assert_int_equal(card_peek(&rig.card, 0xD1A6), 0x02);
    assert_false(card_irq(&rig.card));
    assert_true(card_next_event(&rig.card) == CYCLE_NEVER);
    assert_int_equal(rig.paper.printed.count, 0);
}

TEST(s4_2_all_seven_vectors_lead_to_code_that_ends_in_rts) {
    for (unsigned vector = TIMERV; vector <= RING2V; vector += 2) {
        uint8_t stack = rig.machine.cpu.s;
        select_card(true);
        rig.machine.cpu.a = 0;
        assert_true(caller_jsr(&rig.machine, card_peek(&rig.card, vector) |
                                                 card_peek(&rig.card, vector + 1) << 8) >= 0);
        assert_int_equal(rig.machine.cpu.s, stack);
    }
}

TEST(s4_3_the_defaults_are_the_850s) {
    xio(XIO_CONFIGURE, 0xBE, 0x0F);
    xio(XIO_TRANSLATE, 0x65, 0);
    initialise_again();
    assert_int_equal(rig.line->settings.baud, 300);
    assert_int_equal(rig.line->settings.data_bits, 8);
    assert_int_equal(rig.line->settings.stop_half_bits, 2);
    assert_int_equal(rig.line->settings.parity, LINE_PARITY_NONE);
    assert_false(rig.line->settings.dtr);
    assert_false(rig.line->settings.rts);
    assert_int_equal(status()[0], 0);
    open_port(8);
    assert_int_equal(put(BYTES("\xC1\x9B")), 1);
    close_port();
    assert_queue(&rig.line->sent, BYTES("A\r"));
}

TEST(s4_4_r_goes_in_the_first_vacant_entry_with_the_generic_handler) {
    memcpy(&rig.ram[OS_HATABS + 15], "\0\0\0Z\1\2\0\0\0", 9);
    initialise_again();
    assert_memory_equal(&rig.ram[OS_HATABS + 15], "\x52\x8F\xE4Z\1\2\0\0\0", 9);
}

TEST(the_memo_8_1_r_leads_to_the_slots_own_ram_and_nothing_else_there_is_touched) {
    unsigned own = 0xD600 + 64 * rig.slot;
    memset(rig.machine.slot_ram, 0x11, own - 0xD600);
    memset(&rig.machine.slot_ram[own + 64 - 0xD600], 0x11, 0xD800 - own - 64);
    initialise_again();
    for (os_handler_entry entry = HANDLER_OPEN; entry <= HANDLER_SPECIAL; entry++) {
        assert_in_range(vector_of('R', entry), own, own + 63);
    }
    for (unsigned address = 0xD600; address < 0xD800; address++) {
        assert_true(address - own < 64 || machine_peek(&rig.machine, address) == 0x11);
    }
    go_concurrent(32, 0);
    arrive(BYTES("k"));
    idle(5000);
    assert_int_equal(status()[1], 1);
}

TEST(rule_one_hatabs_entry_however_often_it_runs) {
    initialise_again();
    rig.ram[OS_HATABS + 3] = 0;
    initialise_again();
    assert_int_equal(entries_for_r(), 1);
}

TEST(a_full_hatabs_is_left_alone) {
    uint8_t before[0x100];
    memset(&rig.ram[OS_HATABS], 'Z', 36);
    memcpy(before, &rig.ram[OS_HATABS], sizeof before);
    initialise_again();
    assert_memory_equal(&rig.ram[OS_HATABS], before, sizeof before);
}

TEST(rule_the_slots_bit_joins_both_masks) {
    assert_int_equal(rig.ram[OS_PDVMSK], 1U << rig.slot);
    assert_int_equal(rig.ram[OS_PDIMSK], 1U << rig.slot);
    rig.ram[OS_PDVMSK] = 0x04;
    rig.ram[OS_PDIMSK] = 0x08;
    initialise_again();
    assert_int_equal(rig.ram[OS_PDVMSK], 0x04 | 1U << rig.slot);
    assert_int_equal(rig.ram[OS_PDIMSK], 0x08 | 1U << rig.slot);
}

/* The memo lends SIO's page zero and ABUFPT for one call at a time. */
TEST(s3_2_all_lasting_state_is_in_the_cards_ram) {
    static uint8_t before[0xC000];
    memcpy(before, rig.ram, sizeof before);
    go_concurrent(0x40, 0);
    arrive(BYTES("in\r"));
    idle(10000);
    memset(&rig.ram[0x1C], 0x5A, 4);
    memset(&rig.ram[0x30], 0x5A, 13);
    memset(&rig.ram[OS_DCB], 0x5A, 12);
    assert_int_equal(get(3), 1);
    assert_memory_equal(&rig.ram[DATA], "in\x9B", 3);
    assert_int_equal(put(BYTES("\x9B")), 1);
    assert_int_equal(close_port(), 1);
    assert_queue(&rig.line->sent, BYTES("\r\n"));
    for (unsigned address = 0x0400; address < 0xC000; address++) {
        bool ours = (address & 0xFFF0) == DATA || (address & 0xFFF0) == CALLER_BUFFER;
        assert_true(ours || rig.ram[address] == before[address]);
    }
}

TEST(s5_11_reset_ends_concurrent_mode_and_hangs_up) {
    go_concurrent(0, 0);
    assert_int_equal(caller_boot(&rig.machine), 1);
    assert_false(rig.line->settings.dtr);
    assert_int_equal(open_port(13), 1);
    assert_int_equal(get(1), 0x9A);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIRMWARE_TEST(s2_6_the_rom_starts_with_the_required_table),
        FIRMWARE_TEST(s4_1_hardware_is_left_quiet_from_any_state),
        FIRMWARE_TEST(s4_2_all_seven_vectors_lead_to_code_that_ends_in_rts),
        FIRMWARE_TEST(s4_3_the_defaults_are_the_850s),
        SMALL_ROM_TEST(s4_4_r_goes_in_the_first_vacant_entry_with_the_generic_handler),
        EXTENDED_TEST(the_memo_8_1_r_leads_to_the_slots_own_ram_and_nothing_else_there_is_touched),
        FIRMWARE_TEST(rule_one_hatabs_entry_however_often_it_runs),
        FIRMWARE_TEST(a_full_hatabs_is_left_alone),
        FIRMWARE_TEST(rule_the_slots_bit_joins_both_masks),
        FIRMWARE_TEST(s3_2_all_lasting_state_is_in_the_cards_ram),
        FIRMWARE_TEST(s5_11_reset_ends_concurrent_mode_and_hangs_up),
    };
    return RUN_IN_EVERY_VARIANT(tests);
}
