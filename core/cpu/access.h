/* Private to the 6502: its working registers, bus cycles and addressing modes. */
#ifndef CORE_CPU_ACCESS_H
#define CORE_CPU_ACCESS_H

#include "core/cpu/cpu6502.h"

/* With everything inlined into the run loop, the working registers stay in the host's. */
#if defined(__SANITIZE_ADDRESS__) || defined(__clang__)
#define CPU_INLINE static inline
#else
#define CPU_INLINE static inline __attribute__((always_inline))
#endif

typedef struct cpu_core {
    cpu6502 *pins;
    cycle_t cycle;
    uint16_t pc;
    uint8_t a, x, y, s;
    uint8_t sign;    /* N is its bit 7 */
    uint8_t nonzero; /* Z is set when it is 0 */
    bool carry, overflow, decimal, interrupt;
    bool irq_masked;
} cpu_core;

CPU_INLINE uint8_t bus_read(cpu_core *c, uint16_t address) {
    const uint8_t *page = c->pins->read_page[address >> 8];
    c->cycle++;
    if (__builtin_expect(page != NULL, 1)) {
        return page[address & 0xFF];
    }
    c->pins->cycle = c->cycle;
    uint8_t value = c->pins->read_io(c->pins, address);
    c->cycle = c->pins->cycle;
    return value;
}

CPU_INLINE void bus_write(cpu_core *c, uint16_t address, uint8_t value) {
    uint8_t *page = c->pins->write_page[address >> 8];
    c->cycle++;
    if (__builtin_expect(page != NULL, 1)) {
        page[address & 0xFF] = value;
        return;
    }
    c->pins->cycle = c->cycle;
    c->pins->write_io(c->pins, address, value);
    c->cycle = c->pins->cycle;
}

CPU_INLINE uint16_t word(uint8_t low, uint8_t high) {
    return (uint16_t)(low | high << 8);
}

/* The high byte comes from the same page: the 6502 never carries into a pointer's address. */
CPU_INLINE uint16_t read_pointer(cpu_core *c, uint16_t address) {
    uint8_t low = bus_read(c, address);
    return word(low, bus_read(c, word((uint8_t)(address + 1), (uint8_t)(address >> 8))));
}

CPU_INLINE uint8_t fetch(cpu_core *c) {
    return bus_read(c, c->pc++);
}

CPU_INLINE uint8_t fetch_opcode(cpu_core *c) {
    const uint8_t *page = c->pins->code_page[c->pc >> 8];
    if (__builtin_expect(page == NULL, 0)) {
        return fetch(c);
    }
    c->cycle++;
    return page[c->pc++ & 0xFF];
}

CPU_INLINE uint16_t fetch_word(cpu_core *c) {
    uint8_t low = fetch(c);
    return word(low, fetch(c));
}

CPU_INLINE void push(cpu_core *c, uint8_t value) {
    bus_write(c, CPU_STACK | c->s--, value);
}

CPU_INLINE uint8_t pull(cpu_core *c) {
    return bus_read(c, CPU_STACK | ++c->s);
}

CPU_INLINE void idle_on_stack(cpu_core *c) {
    bus_read(c, CPU_STACK | c->s);
}

/*
 * Indexing first reads with the high byte not yet carried into. A load that crossed no page keeps
 * that read as its own; a store cannot, and always pays for it.
 */
CPU_INLINE uint16_t indexed(cpu_core *c, uint16_t base, uint8_t index, bool stores) {
    uint16_t address = (uint16_t)(base + index);
    uint16_t uncarried = word((uint8_t)address, (uint8_t)(base >> 8));
    if (stores || uncarried != address) {
        bus_read(c, uncarried);
    }
    return address;
}

CPU_INLINE uint16_t zero_page_indexed(cpu_core *c, uint8_t index) {
    uint8_t base = fetch(c);
    bus_read(c, base);
    return (uint8_t)(base + index);
}

typedef enum cpu_mode {
    IMM,
    ZP,
    ZPX,
    ZPY,
    ABS,
    ABSX,
    ABSY,
    INDX,
    INDY,
} cpu_mode;

CPU_INLINE uint16_t operand_address(cpu_core *c, cpu_mode mode, bool stores) {
    switch (mode) {
    case IMM:
        return c->pc++;
    case ZP:
        return fetch(c);
    case ZPX:
        return zero_page_indexed(c, c->x);
    case ZPY:
        return zero_page_indexed(c, c->y);
    case ABS:
        return fetch_word(c);
    case ABSX:
        return indexed(c, fetch_word(c), c->x, stores);
    case ABSY:
        return indexed(c, fetch_word(c), c->y, stores);
    case INDX:
        return read_pointer(c, zero_page_indexed(c, c->x));
    default:
        return indexed(c, read_pointer(c, fetch(c)), c->y, stores);
    }
}

#endif
