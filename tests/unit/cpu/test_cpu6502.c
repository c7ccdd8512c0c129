/* Expected values: MOS's hardware manual (appendix A), and Bruce Clark's "Decimal Mode". */
#include "core/cpu/cpu6502.h"
#include "tests/unit/support/testing.h"

enum {
    START = 0x0200
};

static cpu6502 cpu;
static uint8_t memory[0x10000];
static char trace[512];

static uint8_t traced_read(cpu6502 *unused, uint16_t address) {
    snprintf(trace + strlen(trace), sizeof trace - strlen(trace), "%04X ", address);
    return memory[address];
}

static void traced_write(cpu6502 *unused, uint16_t address, uint8_t value) {
    snprintf(trace + strlen(trace), sizeof trace - strlen(trace), "%04X=%02X ", address, value);
    memory[address] = value;
}

static int set_up(void **state) {
    memset(memory, 0, sizeof memory);
    cpu = (cpu6502){.s = 0xFD, .read_io = traced_read, .write_io = traced_write};
    return 0;
}

static void step(void) {
    trace[0] = '\0';
    cpu.cycle = 0;
    cpu6502_step(&cpu);
}

static void run(const uint8_t *code, size_t size) {
    memcpy(&memory[START], code, size);
    cpu.pc = START;
    step();
}

/* A row of sixteen opcodes each; 0 is a jam. The second table has a 1 where a page costs one. */
static const char *const CYCLES[] = {
    "7608335532224466", "2508446624274477", "6608335542224466", "2508446624274477",
    "6608335532223466", "2508446624274477", "6608335542225466", "2508446624274477",
    "2626333322224444", "2606444425255555", "2626333322224444", "2505444424244444",
    "2628335522224466", "2508446624274477", "2628335522224466", "2508446624274477",
};
static const char *const PAGE_COSTS[] = {
    "0000000000000000", "0100000001001100", "0000000000000000", "0100000001001100",
    "0000000000000000", "0100000001001100", "0000000000000000", "0100000001001100",
    "0000000000000000", "0000000000000000", "0000000000000000", "0101000001011111",
    "0000000000000000", "0100000001001100", "0000000000000000", "0100000001001100",
};

TEST(every_opcode_takes_its_cycles) {
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        for (unsigned crossing = 0; crossing < 2; crossing++) {
            unsigned base = CYCLES[opcode >> 4][opcode & 15] - '0';
            unsigned extra = PAGE_COSTS[opcode >> 4][opcode & 15] - '0';
            set_up(NULL);
            memory[0x80] = 0x80;
            cpu.x = cpu.y = crossing ? 0xFF : 0x01;
            cpu.p = (opcode & 0x20) ? 0x00 : 0xF7; /* no branch is taken */
            run((const uint8_t[]){opcode, 0x80, 0x30}, 3);
            assert_int_equal(cpu.jammed, base == 0);
            assert_true(base == 0 || cpu.cycle == base + extra * crossing);
        }
    }
}

TEST(a_taken_branch_costs_one_cycle_and_another_across_a_page) {
    run(BYTES("\xD0\x10"));
    assert_string_equal(trace, "0200 0201 0202 ");
    assert_int_equal(cpu.pc, 0x0212);
    run(BYTES("\xD0\xF0"));
    assert_string_equal(trace, "0200 0201 0202 02F2 ");
    assert_int_equal(cpu.pc, 0x01F2);
}

TEST(indexing_reads_the_page_below_first_as_the_memo_warns) {
    cpu.x = 0xFE;
    run(BYTES("\xBD\x10\xD5"));
    assert_string_equal(trace, "0200 0201 0202 D50E D60E ");
}

TEST(an_indexed_store_always_reads_first) {
    cpu.x = cpu.y = 4;
    cpu.a = 0x41;
    run(BYTES("\x9D\xA0\xD1"));
    assert_string_equal(trace, "0200 0201 0202 D1A4 D1A4=41 ");
    memcpy(&memory[0x80], "\xFE\x30", 2);
    run(BYTES("\x91\x80"));
    assert_string_equal(trace, "0200 0201 0080 0081 3002 3102=41 ");
}

TEST(read_modify_write_writes_the_old_value_first) {
    memory[0x3000] = 7;
    run(BYTES("\xEE\x00\x30"));
    assert_string_equal(trace, "0200 0201 0202 3000 3000=07 3000=08 ");
}

TEST(page_zero_indexing_and_pointers_wrap) {
    cpu.x = 0x0F;
    memory[0xFF] = 0x34;
    memory[0x00] = 0x12;
    run(BYTES("\xA1\xF0"));
    assert_string_equal(trace, "0200 0201 00F0 00FF 0000 1234 ");
    run(BYTES("\x6C\xFF\x30"));
    assert_string_equal(trace, "0200 0201 0202 30FF 3000 ");
}

TEST(jsr_and_rts_use_the_bus_as_the_manual_shows) {
    memory[0x3000] = 0x60;
    run(BYTES("\x20\x00\x30"));
    assert_string_equal(trace, "0200 0201 01FD 01FD=02 01FC=02 0202 ");
    step();
    assert_string_equal(trace, "3000 3001 01FB 01FC 01FD 0202 ");
    assert_int_equal(cpu.pc, 0x0203);
}

TEST(irq_takes_seven_cycles_and_pushes_b_clear_where_brk_sets_it) {
    cpu.irq = true;
    run(BYTES("\xEA"));
    assert_string_equal(trace, "0200 0200 01FD=02 01FC=00 01FB=20 FFFE FFFF ");
    assert_true(cpu.p & CPU_INTERRUPT);
    run(BYTES("\x00"));
    assert_string_equal(trace, "0200 0201 01FA=02 01F9=02 01F8=34 FFFE FFFF ");
}

TEST(irq_comes_one_instruction_after_cli_and_can_follow_sei) {
    memory[0xFFFF] = 0x40;
    cpu.p = CPU_INTERRUPT;
    cpu.irq = cpu.irq_masked = true;
    run(BYTES("\x58\x78\xEA"));
    step();
    assert_int_equal(cpu.pc, 0x0202);
    step();
    assert_int_equal(cpu.pc, 0x4000);
}

TEST(nmi_ignores_the_mask_goes_before_irq_and_comes_once) {
    memory[0xFFFB] = 0x50;
    memory[0x5000] = 0xEA;
    cpu.nmi = cpu.irq = true;
    run(BYTES("\xEA"));
    assert_int_equal(cpu.pc, 0x5000);
    step();
    assert_int_equal(cpu.pc, 0x5001);
    cpu.nmi = true;
    step();
    assert_int_equal(cpu.pc, 0x5000);
}

static int bcd(int number) {
    return number / 10 << 4 | number % 10;
}

TEST(decimal_mode_adds_and_subtracts_every_pair_of_numbers) {
    for (int i = 0; i < 100 * 100 * 2; i++) {
        int a = i % 100;
        int b = i / 100 % 100;
        int carry = i / 10000;
        cpu.a = bcd(a);
        cpu.p = CPU_DECIMAL | carry;
        run((const uint8_t[]){0x69, bcd(b)}, 2);
        assert_int_equal(cpu.a, bcd((a + b + carry) % 100));
        assert_int_equal(cpu.p & CPU_CARRY, a + b + carry > 99);
        cpu.a = bcd(a);
        cpu.p = CPU_DECIMAL | carry;
        run((const uint8_t[]){0xE9, bcd(b)}, 2);
        assert_int_equal(cpu.a, bcd((199 + a - b + carry) % 100));
        assert_int_equal(cpu.p & CPU_CARRY, a - b + carry > 0);
    }
}

/* One instruction with the operand $80 or #m, from A, X, P and m to A, X, P and m. */
TEST(flags_and_undocumented_results) {
    static const uint8_t CASES[][9] = {
        {0x69, 0x99, 0, 0x08, 0x01, 0x00, 0, 0x89, 0x01},       /* 99 + 1: N set, Z clear */
        {0x69, 0x79, 0, 0x09, 0x00, 0x80, 0, 0xC8, 0x00},       /* 79 + 0 + 1: V set */
        {0x69, 0x50, 0, 0x00, 0x50, 0xA0, 0, 0xC0, 0x50},       /* ADC overflows */
        {0xEB, 0xD0, 0, 0x01, 0x70, 0x60, 0, 0x41, 0x70},       /* SBC overflows */
        {0x07, 0x01, 0, 0x00, 0xC0, 0x81, 0, 0x81, 0x80},       /* SLO */
        {0x27, 0x0F, 0, 0x01, 0x88, 0x01, 0, 0x01, 0x11},       /* RLA */
        {0x47, 0x01, 0, 0x00, 0x03, 0x00, 0, 0x03, 0x01},       /* SRE */
        {0x67, 0x10, 0, 0x01, 0x03, 0x92, 0, 0x80, 0x81},       /* RRA */
        {0xC7, 0x04, 0, 0x00, 0x05, 0x04, 0, 0x03, 0x04},       /* DCP */
        {0xE7, 0x10, 0, 0x01, 0xFF, 0x10, 0, 0x01, 0x00},       /* ISC */
        {0xA7, 0x00, 0, 0x00, 0x80, 0x80, 0x80, 0x80, 0x80},    /* LAX */
        {0x87, 0xF0, 0x3C, 0x00, 0x00, 0xF0, 0x3C, 0x00, 0x30}, /* SAX */
        {0x0B, 0xF0, 0, 0x00, 0x81, 0x80, 0, 0x81, 0x81},       /* ANC */
        {0x4B, 0x0F, 0, 0x00, 0x03, 0x01, 0, 0x01, 0x03},       /* ALR */
        {0x6B, 0xFF, 0, 0x01, 0x80, 0xC0, 0, 0xC1, 0x80},       /* ARR: C is bit 6, V 6 xor 5 */
        {0xCB, 0xF0, 0x3C, 0x08, 0x31, 0xF0, 0xFF, 0x88, 0x31}, /* SBX knows no decimal */
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const uint8_t *c = CASES[i];
        cpu.a = c[1];
        cpu.x = c[2];
        cpu.p = c[3];
        memory[0x80] = c[4];
        run((const uint8_t[]){c[0], (c[0] & 0x0F) == 0x07 ? 0x80 : c[4]}, 2);
        const uint8_t got[] = {cpu.a, cpu.x, cpu.p & ~CPU_UNUSED, memory[0x80]};
        assert_memory_equal(got, &c[5], sizeof got);
    }
}

TEST(a_jam_stops_the_cpu_on_its_opcode_until_reset) {
    memory[0xFFFD] = 0x30;
    run(BYTES("\x02"));
    cpu6502_run(&cpu, 1000);
    assert_int_equal(cpu.pc, START);
    cpu6502_reset(&cpu);
    assert_false(cpu.jammed);
    assert_int_equal(cpu.pc, 0x3000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(every_opcode_takes_its_cycles, set_up),
        cmocka_unit_test_setup(a_taken_branch_costs_one_cycle_and_another_across_a_page, set_up),
        cmocka_unit_test_setup(indexing_reads_the_page_below_first_as_the_memo_warns, set_up),
        cmocka_unit_test_setup(an_indexed_store_always_reads_first, set_up),
        cmocka_unit_test_setup(read_modify_write_writes_the_old_value_first, set_up),
        cmocka_unit_test_setup(page_zero_indexing_and_pointers_wrap, set_up),
        cmocka_unit_test_setup(jsr_and_rts_use_the_bus_as_the_manual_shows, set_up),
        cmocka_unit_test_setup(irq_takes_seven_cycles_and_pushes_b_clear_where_brk_sets_it, set_up),
        cmocka_unit_test_setup(irq_comes_one_instruction_after_cli_and_can_follow_sei, set_up),
        cmocka_unit_test_setup(nmi_ignores_the_mask_goes_before_irq_and_comes_once, set_up),
        cmocka_unit_test_setup(decimal_mode_adds_and_subtracts_every_pair_of_numbers, set_up),
        cmocka_unit_test_setup(flags_and_undocumented_results, set_up),
        cmocka_unit_test_setup(a_jam_stops_the_cpu_on_its_opcode_until_reset, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
