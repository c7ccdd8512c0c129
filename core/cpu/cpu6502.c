#include "core/cpu/cpu6502.h"

#include "core/cpu/operations.h"
#include "core/cpu/sprint.h"

enum {
    /* Where a sprint ended at a register, more of them are likely to follow. */
    CYCLES_BETWEEN_SPRINTS = 64
};

CPU_INLINE uint16_t pc_of(const cpu_core *c) {
    return c->pins->pc;
}

CPU_INLINE void jump(cpu_core *c, uint16_t address) {
    c->pins->pc = address;
}

CPU_INLINE uint8_t bus_read(cpu_core *c, uint16_t address) {
    const uint8_t *page = c->pins->read_page[address >> 8];
    c->pins->cycle++;
    return UNLIKELY(page == NULL) ? c->pins->read_io(c->pins, address) : page[address & 0xFF];
}

CPU_INLINE void bus_write(cpu_core *c, uint16_t address, uint8_t value) {
    uint8_t *page = c->pins->write_page[address >> 8];
    c->pins->cycle++;
    if (UNLIKELY(page == NULL)) {
        c->pins->write_io(c->pins, address, value);
    } else {
        page[address & 0xFF] = value;
    }
}

CPU_INLINE uint8_t low_read(cpu_core *c, uint16_t address) {
    return bus_read(c, address);
}

CPU_INLINE void low_write(cpu_core *c, uint16_t address, uint8_t value) {
    bus_write(c, address, value);
}

CPU_INLINE uint8_t fetch(cpu_core *c) {
    return bus_read(c, c->pins->pc++);
}

CPU_INLINE uint16_t fetch_word(cpu_core *c) {
    uint8_t low = fetch(c);
    return word(low, fetch(c));
}

CPU_INLINE uint8_t fetch_opcode(cpu_core *c) {
    const uint8_t *page = c->pins->code_page[pc_of(c) >> 8];
    if (UNLIKELY(page != NULL)) {
        c->pins->cycle++;
        return page[c->pins->pc++ & 0xFF];
    }
    return fetch(c);
}

CPU_INLINE void idle(cpu_core *c) {
    bus_read(c, pc_of(c));
}

CPU_INLINE void take_branch(cpu_core *c, int8_t distance) {
    uint16_t target = (uint16_t)(pc_of(c) + distance);
    idle(c);
    if ((target ^ pc_of(c)) & 0xFF00) {
        bus_read(c, word((uint8_t)target, (uint8_t)(pc_of(c) >> 8)));
    }
    jump(c, target);
}

CPU_INLINE void enter_interrupt(cpu_core *c, uint16_t vector, uint8_t break_flag) {
    push_pc(c);
    push(c, flags_get(c) | break_flag);
    c->pins->interrupt = c->pins->irq_masked = true;
    jump(c, read_pointer(c, vector));
}

CPU_INLINE void jam(cpu_core *c) {
    c->pins->pc--;
    c->pins->jammed = true;
    c->pins->deadline = 0;
}

// clang-format off
#define ROW(opcode, access, effect) case opcode: (void)(access); (void)(effect); break;
// clang-format on

CPU_INLINE void execute(cpu_core *c) {
    uint16_t address;
    uint8_t m;
    switch (fetch_opcode(c)) {
#include "core/cpu/opcodes.h"
#include "core/cpu/rare_opcodes.h"
    default:
        jam(c);
    }
}

static void run_cycle_by_cycle(cpu6502 *cpu, cycle_t until) {
    cpu_core core = core_load(cpu);
    cpu_core *c = &core;
    while (cpu->cycle < until && cpu->cycle < cpu->deadline) {
        if (UNLIKELY(cpu->nmi || (cpu->irq && !cpu->irq_masked))) {
            uint16_t vector = cpu->nmi ? CPU_NMI_VECTOR : CPU_IRQ_VECTOR;
            cpu->nmi = false;
            idle(c);
            idle(c);
            enter_interrupt(c, vector, 0);
        } else {
            cpu->irq_masked = cpu->interrupt;
            execute(c);
        }
    }
    core_store(c);
}

void cpu6502_reset(cpu6502 *cpu) {
    cpu_core core = core_load(cpu);
    cpu->cycle += 5;
    cpu->s = (uint8_t)(cpu->s - 3);
    cpu->interrupt = cpu->irq_masked = true;
    jump(&core, read_pointer(&core, CPU_RESET_VECTOR));
    core_store(&core);
    cpu->jammed = false;
    cpu->nmi = false;
}

void cpu6502_run(cpu6502 *cpu, cycle_t deadline) {
    cpu->deadline = cpu->jammed ? 0 : deadline;
    while (cpu->cycle < cpu->deadline) {
        cpu6502_sprint(cpu);
        run_cycle_by_cycle(cpu, cpu->cycle + CYCLES_BETWEEN_SPRINTS);
    }
}

void cpu6502_step(cpu6502 *cpu) {
    cpu6502_run(cpu, cpu->cycle + 1);
}
