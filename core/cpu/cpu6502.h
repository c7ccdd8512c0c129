/*
 * The NMOS 6502. Every cycle is one bus access, as on the chip, so I/O registers see the dummy
 * reads and writes, at the right time.
 *
 * Pins: `irq` is a level and `nmi` an edge that the CPU clears when it takes it. Both are looked
 * at between instructions. The bus is a table of 256-byte pages; a NULL page goes to the callback.
 *
 * Use: fill in the pages and callbacks, cpu6502_reset, then cpu6502_run. A callback may read and
 * advance `cycle`, change the pins and pages, and lower `deadline`; it cannot see the registers.
 *
 * With `ram_size` set, code that touches only memory runs faster, to the same result.
 */
#ifndef CORE_CPU_CPU6502_H
#define CORE_CPU_CPU6502_H

#include "core/base/base.h"

enum {
    CPU_CARRY = 0x01,
    CPU_ZERO = 0x02,
    CPU_INTERRUPT = 0x04,
    CPU_DECIMAL = 0x08,
    CPU_BREAK = 0x10,
    CPU_UNUSED = 0x20,
    CPU_OVERFLOW = 0x40,
    CPU_NEGATIVE = 0x80,
};

enum {
    CPU_STACK = 0x0100,
    CPU_NMI_VECTOR = 0xFFFA,
    CPU_RESET_VECTOR = 0xFFFC,
    CPU_IRQ_VECTOR = 0xFFFE,
    CPU_PAGE_SIZE = 256,
    CPU_PAGES = 256,
};

typedef struct cpu6502 {
    uint16_t pc;
    uint8_t a, x, y, s, p;
    bool irq;
    bool nmi;
    bool irq_masked; /* I as last polled: CLI, SEI and PLP act one instruction late */
    bool jammed;     /* stopped by a JAM opcode, with pc on it; clear it to go on */
    cycle_t cycle;
    cycle_t deadline;

    const uint8_t *read_page[CPU_PAGES];
    const uint8_t *code_page[CPU_PAGES]; /* opcodes come from here, if it is set */
    uint8_t *write_page[CPU_PAGES];
    size_t ram_size; /* 0, or 512 and more: the bytes from address 0 that are one block of RAM */
    uint8_t (*read_io)(struct cpu6502 *cpu, uint16_t address);
    void (*write_io)(struct cpu6502 *cpu, uint16_t address, uint8_t value);

    /* Private, and only of use during a run. */
    bool overflow, decimal, interrupt;
    size_t code_origin, code_last;
} cpu6502;

void cpu6502_reset(cpu6502 *cpu);

/* Runs whole instructions until `cycle` reaches the deadline or the CPU jams. */
void cpu6502_run(cpu6502 *cpu, cycle_t deadline);

/* Runs one instruction, or enters one interrupt. */
void cpu6502_step(cpu6502 *cpu);

#endif
