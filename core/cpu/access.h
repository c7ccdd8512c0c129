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

#define UNLIKELY(condition) __builtin_expect(condition, 0)

/* The registers in constant use. The rest stay in `pins`, as a host has only so many. */
typedef struct cpu_core {
    cpu6502 *pins;
    uint8_t a, x, y;
    int carry;       /* 0 or 1 */
    unsigned result; /* Z is set if its low byte is 0, and N if bit 7 or 15 is */
} cpu_core;

/* Each of the two loops, in cpu6502.c and sprint.c, defines these. */
CPU_INLINE uint16_t pc_of(const cpu_core *c);
CPU_INLINE void jump(cpu_core *c, uint16_t address);
CPU_INLINE void take_branch(cpu_core *c, int8_t distance);
CPU_INLINE uint8_t fetch(cpu_core *c);
CPU_INLINE uint16_t fetch_word(cpu_core *c);
CPU_INLINE void idle(cpu_core *c); /* reads the byte at pc, and makes no use of it */
CPU_INLINE uint8_t bus_read(cpu_core *c, uint16_t address);
CPU_INLINE void bus_write(cpu_core *c, uint16_t address, uint8_t value);
CPU_INLINE uint8_t low_read(cpu_core *c, uint16_t address); /* in zero page or the stack */
CPU_INLINE void low_write(cpu_core *c, uint16_t address, uint8_t value);

CPU_INLINE uint16_t word(uint8_t low, uint8_t high) {
    return (uint16_t)(low | high << 8);
}

/* The high byte comes from the same page: the 6502 never carries into a pointer's address. */
CPU_INLINE uint16_t read_pointer(cpu_core *c, uint16_t address) {
    uint8_t low = bus_read(c, address);
    return word(low, bus_read(c, word((uint8_t)(address + 1), (uint8_t)(address >> 8))));
}

CPU_INLINE uint16_t read_zero_page_pointer(cpu_core *c, uint8_t address) {
    uint8_t low = low_read(c, address);
    return word(low, low_read(c, (uint8_t)(address + 1)));
}

CPU_INLINE void push(cpu_core *c, uint8_t value) {
    low_write(c, CPU_STACK | c->pins->s--, value);
}

CPU_INLINE uint8_t pull(cpu_core *c) {
    return low_read(c, CPU_STACK | ++c->pins->s);
}

CPU_INLINE void idle_on_stack(cpu_core *c) {
    low_read(c, CPU_STACK | c->pins->s);
}

/*
 * Indexing first reads with the high byte not yet carried into. A load that crossed no page keeps
 * that read as its own; a store cannot, and always pays for it.
 */
CPU_INLINE uint16_t indexed(cpu_core *c, uint16_t base, uint8_t index, bool stores) {
    uint16_t address = (uint16_t)(base + index);
    if (UNLIKELY((address ^ base) >= CPU_PAGE_SIZE)) {
        bus_read(c, word((uint8_t)address, (uint8_t)(base >> 8)));
    } else if (stores) {
        bus_read(c, address);
    }
    return address;
}

CPU_INLINE uint8_t zero_page_indexed(cpu_core *c, uint8_t index) {
    uint8_t base = fetch(c);
    low_read(c, base);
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
        return read_zero_page_pointer(c, zero_page_indexed(c, c->x));
    default:
        return indexed(c, read_zero_page_pointer(c, fetch(c)), c->y, stores);
    }
}

CPU_INLINE uint8_t read_at(cpu_core *c, cpu_mode mode, uint16_t address) {
    return mode < ABS ? low_read(c, address) : bus_read(c, address);
}

CPU_INLINE void write_at(cpu_core *c, cpu_mode mode, uint16_t address, uint8_t value) {
    mode < ABS ? low_write(c, address, value) : bus_write(c, address, value);
}

CPU_INLINE uint8_t read_operand(cpu_core *c, cpu_mode mode) {
    return mode == IMM ? fetch(c) : read_at(c, mode, operand_address(c, mode, false));
}

#endif
