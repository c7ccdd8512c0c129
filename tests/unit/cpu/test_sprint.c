/*
 * A CPU that may sprint, against one that may not, on the same random memory. The second is held to
 * the manual by test_cpu6502.c.
 */
#include "core/cpu/cpu6502.h"
#include "tests/unit/support/testing.h"

enum {
    RAM_PAGES = 0x40,
    SWITCHED_PAGE = 0x60,
};

typedef struct computer {
    cpu6502 cpu;
    uint64_t bus_history; /* a hash of each register access, and of its time */
    uint8_t memory[0x10000], spare[0x10000];
} computer;

static computer careful, sprinting;

static uint8_t read_register(cpu6502 *cpu, uint16_t address) {
    computer *self = OWNER_OF(cpu, computer, cpu);
    self->bus_history = (self->bus_history + cpu->cycle + address) * 0x9E3779B97F4A7C15;
    return self->bus_history >> 56;
}

/* Does all that a callback may. */
static void write_register(cpu6502 *cpu, uint16_t address, uint8_t value) {
    computer *self = OWNER_OF(cpu, computer, cpu);
    self->bus_history ^= value;
    uint8_t dice = read_register(cpu, address);
    cpu->irq = dice < 30;
    cpu->nmi = dice > 250;
    cpu->cycle += dice % 3;
    cpu->deadline = dice % 16 ? cpu->deadline : cycle_min(cpu->deadline, cpu->cycle + value);
    cpu->read_page[SWITCHED_PAGE] = &self->spare[value << 8];
}

/* Above the block of RAM, a page is registers, ROM, RAM from elsewhere, or has opcodes apart. */
static void build(computer *self, uint32_t seed) {
    cpu6502 *cpu = &self->cpu;
    *cpu = (cpu6502){.read_io = read_register, .write_io = write_register};
    for (size_t i = 0; i < sizeof self->memory; i++) {
        self->memory[i] = seeded_random(&seed);
        self->spare[i] = seeded_random(&seed);
    }
    for (size_t page = 0; page < CPU_PAGES; page++) {
        unsigned kind = page < RAM_PAGES ? 0 : seeded_random(&seed) % 8;
        uint8_t *memory = &(kind == 1 ? self->spare : self->memory)[page << 8];
        cpu->read_page[page] = kind == 2 ? NULL : memory;
        cpu->write_page[page] = kind == 2 || kind == 3 ? NULL : memory;
        cpu->code_page[page] = kind == 4 ? &self->spare[page << 8] : NULL;
    }
}

/* Starts near the end of a page half of the time. */
static void run_anywhere(computer *self, uint32_t seed) {
    cpu6502 *cpu = &self->cpu;
    cpu->pc = seeded_random(&seed) | (seeded_random(&seed) % 2 ? 0xF8 : 0);
    cpu->p = seeded_random(&seed);
    cpu->jammed = cpu->irq = false;
    cpu6502_run(cpu, cpu->cycle + seeded_random(&seed) % 300);
}

#define assert_same(member) assert_int_equal(sprinting.member, careful.member)

TEST(random_programs_do_the_same_at_the_same_cycles) {
    for (uint32_t seed = 1, machines = 0; machines < 100; machines++) {
        build(&careful, seed);
        build(&sprinting, seed);
        sprinting.cpu.ram_size = (size_t)RAM_PAGES * CPU_PAGE_SIZE;
        for (int run = 0; run < 5000; run++) {
            run_anywhere(&careful, seeded_random(&(uint32_t){seed}));
            run_anywhere(&sprinting, seeded_random(&seed));
            assert_same(cpu.cycle);
            assert_same(cpu.pc);
            assert_same(cpu.a);
            assert_same(cpu.x);
            assert_same(cpu.y);
            assert_same(cpu.s);
            assert_same(cpu.p);
            assert_same(cpu.irq_masked);
            assert_same(cpu.jammed);
            assert_same(bus_history);
        }
        assert_memory_equal(sprinting.memory, careful.memory, sizeof careful.memory);
        assert_memory_equal(sprinting.spare, careful.spare, sizeof careful.spare);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_programs_do_the_same_at_the_same_cycles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
