/* Klaus Dormann's functional test. SPC_DORMANN_TEST names his 6502_functional_test.bin. */
#include "core/cpu/cpu6502.h"
#include "tests/unit/support/testing.h"

/* From the listing that comes with the binary. */
enum {
    START = 0x0400,
    SUCCESS = 0x3469,
};

static cpu6502 cpu;

static void load(void) {
    static uint8_t memory[0x10000];
    FILE *file = fopen(getenv("SPC_DORMANN_TEST"), "rb");
    assert_non_null(file);
    assert_int_equal(fread(memory, 1, sizeof memory, file), sizeof memory);
    fclose(file);
    cpu = (cpu6502){.pc = START, .ram_size = sizeof memory};
    for (size_t page = 0; page < CPU_PAGES; page++) {
        cpu.read_page[page] = cpu.write_page[page] = &memory[page * CPU_PAGE_SIZE];
    }
}

TEST(the_functional_test_reaches_its_success_loop_in_steps_and_in_sprints) {
    load();
    for (uint16_t before = 0; cpu.pc != before;) {
        before = cpu.pc;
        cpu6502_step(&cpu);
    }
    assert_int_equal(cpu.pc, SUCCESS);

    cycle_t cycles = cpu.cycle;
    load();
    cpu6502_run(&cpu, cycles);
    assert_int_equal(cpu.pc, SUCCESS);
    assert_int_equal(cpu.cycle, cycles);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_functional_test_reaches_its_success_loop_in_steps_and_in_sprints),
    };
    if (getenv("SPC_DORMANN_TEST") == NULL) {
        puts("skipped: SPC_DORMANN_TEST is not set");
        return EXIT_SKIPPED;
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
