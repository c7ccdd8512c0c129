/* Klaus Dormann's functional test. SPC_DORMANN_TEST names his 6502_functional_test.bin. */
#include "core/cpu/cpu6502.h"
#include "tests/unit/support/testing.h"

/* From the listing that comes with the binary. */
enum {
    START = 0x0400,
    SUCCESS = 0x3469,
};

TEST(the_functional_test_reaches_its_success_loop) {
    static uint8_t memory[0x10000];
    static cpu6502 cpu = {.pc = START};
    FILE *file = fopen(getenv("SPC_DORMANN_TEST"), "rb");
    assert_non_null(file);
    assert_int_equal(fread(memory, 1, sizeof memory, file), sizeof memory);
    fclose(file);
    for (size_t page = 0; page < CPU_PAGES; page++) {
        cpu.read_page[page] = cpu.write_page[page] = &memory[page * CPU_PAGE_SIZE];
    }
    for (uint16_t before = 0; cpu.pc != before;) {
        before = cpu.pc;
        cpu6502_step(&cpu);
    }
    print_message("stopped after %llu cycles\n", (unsigned long long)cpu.cycle);
    assert_int_equal(cpu.pc, SUCCESS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_functional_test_reaches_its_success_loop),
    };
    if (getenv("SPC_DORMANN_TEST") == NULL) {
        puts("skipped: SPC_DORMANN_TEST is not set");
        return EXIT_SKIPPED;
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
