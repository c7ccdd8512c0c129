/* Section 7 of the specification, and the memo's limit on an interrupt's time. */
#include "tests/unit/support/rig.h"

enum {
    HOOKS = 0x6000,
    HOOK_LOG = 0x6800,
    HOOK_COUNT = 0xF0,
    IRQ_ENTRY = 0xD808,
    MOST_CYCLES = 170,
    MOST_BANKED_CYCLES = 268, /* 150 microseconds */
    FOR_AN_ERROR = 40,        /* more, for a byte that has one */
};

static unsigned worst_cycles;

/* Puts code in front of each vector's handler that logs the vector's low byte. */
static void hook_every_vector(void) {
    for (unsigned vector = TIMERV; vector <= RING2V; vector += 2) {
        uint16_t hook = HOOKS + 16 * (vector - TIMERV);
        uint8_t *slot = &rig.card.riot.ram[vector - TIMERV];
        const uint8_t code[] = {
            0x48,                         /* PHA */
            0xA6,          HOOK_COUNT,    /* LDX */
            0xA9,          vector & 0xFF, /* LDA # */
            0x9D,          0,
            HOOK_LOG >> 8,             /* STA ,X */
            0xE6,          HOOK_COUNT, /* INC */
            0x68,                      /* PLA */
            0x4C,          slot[0],
            slot[1], /* JMP */
        };
        memcpy(&rig.ram[hook], code, sizeof code);
        slot[0] = hook & 0xFF;
        slot[1] = hook >> 8;
    }
}

static void assert_dispatched(const uint8_t *vectors, size_t count) {
    idle(5000);
    assert_int_equal(rig.ram[HOOK_COUNT], count);
    assert_memory_equal(&rig.ram[HOOK_LOG], vectors, count);
    assert_false(card_irq(&rig.card));
}

static void set_ppctrl(uint8_t value) {
    store(PPCTRL_SHADOW, value);
    store(0xD1AC, value);
}

static void raise_pa7(void) {
    store(0xD186, 0);
    store(0xD181, 0x80);
    store(0xD181, 0x00);
}

static void raise_ack(uint8_t enables) {
    store(0xD1AC, 0x70 | enables);
    set_ppctrl(0xF0 | enables);
    rig.machine.cpu.cycle += 100;
}

static void raise_serial(unsigned unit) {
    queue_push(&rig.lines[unit - 1].incoming, 'x');
    store(unit == 1 ? 0xD1A2 : 0xD1A6, 0x09);
}

/* Runs the ROM from $D808 through its RTS, as the OS would, and keeps the longest time. */
static void time_one_interrupt(void) {
    cpu6502 *cpu = &rig.machine.cpu;
    rig.device.device.ops->sync(&rig.device.device, cpu->cycle);
    select_card(true);
    machine_call(&rig.machine, IRQ_ENTRY);
    cpu->p |= CPU_INTERRUPT;
    cpu->irq_masked = true;
    cpu->nmi = false;
    cpu->y = 0xA7;
    cycle_t since = cpu->cycle;
    bool has_error = rig.card.acia[rig.unit - 1].status & ACIA_STATUS_FRAMING;
    unsigned most = !rig.extended ? MOST_CYCLES : MOST_BANKED_CYCLES + has_error * FOR_AN_ERROR;
    while (cpu->pc != rig.machine.ready_at) {
        cpu6502_step(cpu);
        assert_true(cpu->p & CPU_INTERRUPT);
        assert_true(cpu->cycle - since <= most);
    }
    assert_int_equal(cpu->y, 0xA7);
    worst_cycles = cycle_max(worst_cycles, cpu->cycle - since);
    cpu->pc += 2;
    select_card(false);
}

TEST(s7_1_all_seven_sources_are_served_in_the_order_given) {
    hook_every_vector();
    rig.lines[0].signals = rig.lines[1].signals = LINE_RING;
    raise_serial(1);
    raise_serial(2);
    raise_pa7();
    store(0xD19F, 0);
    raise_ack(0x07);
    assert_dispatched(BYTES("\x00\x02\x04\x08\x06\x0C\x0A"));
}

TEST(s7_1_task_5_with_no_source_it_just_returns) {
    hook_every_vector();
    time_one_interrupt();
    assert_int_equal(rig.ram[HOOK_COUNT], 0);
}

TEST(a_ring_that_is_not_enabled_does_not_hide_one_that_is) {
    hook_every_vector();
    rig.lines[0].signals = rig.lines[1].signals = LINE_RING;
    set_ppctrl(0xF1);
    assert_dispatched(BYTES("\x0A"));
}

TEST(a_source_enabled_without_the_shadow_does_not_hang_the_machine) {
    rig.lines[0].signals = LINE_RING;
    store(0xD1AC, 0xF1);
    assert_true(card_irq(&rig.card));
    assert_dispatched(BYTES(""));
}

TEST(s7_2_task_3a_the_default_turns_transmit_interrupts_off_and_sends_a_null) {
    store(rig.acia + 2, 0x07);
    idle(5000);
    assert_int_equal(card_peek(&rig.card, rig.acia + 2), 0x0B);
    assert_queue(&rig.line->sent, BYTES("\0"));
    assert_false(card_irq(&rig.card));
}

TEST(s7_2_task_3b_erratum_the_default_sets_bit_1_and_discards_the_byte) {
    raise_serial(rig.unit);
    idle(5000);
    assert_int_equal(card_peek(&rig.card, rig.acia + 2), 0x0B);
    assert_false(card_peek(&rig.card, rig.acia + 1) & 0x88);
}

TEST(s7_3_and_7_4_the_defaults_clear_their_own_enable_and_its_shadow) {
    set_ppctrl(0xF7);
    set_signals(LINE_RING);
    assert_int_equal(rig.card.printer.control, 0xF7 & ~rig.unit);
    raise_ack(0x07 & ~rig.unit);
    idle(5000);
    assert_int_equal(rig.card.printer.control, 0xF3 & ~rig.unit);
    assert_int_equal(card_peek(&rig.card, PPCTRL_SHADOW), 0xF3 & ~rig.unit);
}

TEST(s7_5_the_default_turns_the_timer_interrupt_off) {
    hook_every_vector();
    store(0xD19E, 10);
    idle(SECOND);
    assert_dispatched(BYTES("\x00"));
    assert_int_equal(rig.card.riot.irq_enables, 0);
}

TEST(s7_6_erratum_the_default_turns_pa7_off_at_d184) {
    hook_every_vector();
    raise_pa7();
    assert_dispatched(BYTES("\x02"));
    assert_int_equal(rig.card.riot.irq_enables, 0);
}

TEST(the_default_handlers_take_at_most_150_microseconds_and_keep_y_and_i) {
    rig.lines[0].signals = rig.lines[1].signals = LINE_RING;
    raise_serial(1);
    raise_serial(2);
    raise_pa7();
    store(0xD19F, 0);
    raise_ack(0x07);
    for (int i = 0; i < 6; i++) {
        time_one_interrupt();
    }
    assert_false(card_irq(&rig.card));
}

/*
 * The longest paths send a byte, take one, carry into the count's high byte and move the pointer
 * across a page or back to the start, all at once. Each layout here lines some of those up.
 */
TEST(concurrent_mode_takes_at_most_150_microseconds_and_keeps_y_and_i) {
    static const uint16_t SIZES[] = {1, 2, 32, 256, 257, 512, 513};
    static const uint16_t STARTS[] = {0x6000, 0x6001, 0x60E0, 0x60FF};
    go_concurrent(32, 0);
    for (size_t layout = 0; layout < COUNT_OF(SIZES) * COUNT_OF(STARTS); layout++) {
        uint16_t size = SIZES[layout % COUNT_OF(SIZES)];
        start_with_buffer(STARTS[layout / COUNT_OF(SIZES)], size);
        for (unsigned i = 0; i <= size; i++) {
            rig.machine.cpu.p &= ~CPU_INTERRUPT;
            rig.line->stalled = true;
            if (layout % 5 != 4) {
                put(BYTES("123"));
            }
            rig.line->stalled = false;
            rig.machine.cpu.cycle += 2000;
            card_read(&rig.card, 0xD194);
            rig.line->errors = layout % 3 == 0 ? LINE_FRAMING_ERROR : 0;
            arrive(BYTES("x"));
            time_one_interrupt();
            rig.machine.cpu.p &= ~CPU_INTERRUPT;
            idle(5000);
            queue_clear(&rig.line->sent);
        }
        assert_int_equal(get(size + 1U), 1);
    }
    print_message("the longest interrupt so far took %u cycles\n", worst_cycles);
    assert_in_range(worst_cycles, 150, MOST_BANKED_CYCLES + FOR_AN_ERROR);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIRMWARE_TEST(s7_1_all_seven_sources_are_served_in_the_order_given),
        FIRMWARE_TEST(s7_1_task_5_with_no_source_it_just_returns),
        FIRMWARE_TEST(a_ring_that_is_not_enabled_does_not_hide_one_that_is),
        FIRMWARE_TEST(a_source_enabled_without_the_shadow_does_not_hang_the_machine),
        FIRMWARE_TEST(s7_2_task_3a_the_default_turns_transmit_interrupts_off_and_sends_a_null),
        FIRMWARE_TEST(s7_2_task_3b_erratum_the_default_sets_bit_1_and_discards_the_byte),
        FIRMWARE_TEST(s7_3_and_7_4_the_defaults_clear_their_own_enable_and_its_shadow),
        FIRMWARE_TEST(s7_5_the_default_turns_the_timer_interrupt_off),
        FIRMWARE_TEST(s7_6_erratum_the_default_turns_pa7_off_at_d184),
        FIRMWARE_TEST(the_default_handlers_take_at_most_150_microseconds_and_keep_y_and_i),
        FIRMWARE_TEST(concurrent_mode_takes_at_most_150_microseconds_and_keeps_y_and_i),
    };
    return RUN_IN_EVERY_VARIANT(tests);
}
