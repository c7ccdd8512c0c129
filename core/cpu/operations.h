/* Private to the 6502: what each instruction does, apart from its addressing. */
#ifndef CORE_CPU_OPERATIONS_H
#define CORE_CPU_OPERATIONS_H

#include "core/cpu/access.h"

CPU_INLINE bool is_negative(const cpu_core *c) {
    return c->result & 0x8080;
}

CPU_INLINE bool is_zero(const cpu_core *c) {
    return (uint8_t)c->result == 0;
}

/* For N and Z that no one result gives: N is bit 7 of `sign`. */
CPU_INLINE void set_apart(cpu_core *c, uint8_t sign, bool zero) {
    c->result = word(!zero, sign);
}

CPU_INLINE uint8_t flags_get(const cpu_core *c) {
    return (uint8_t)((is_negative(c) ? CPU_NEGATIVE : 0) | (c->pins->overflow ? CPU_OVERFLOW : 0) |
                     CPU_UNUSED | (c->pins->decimal ? CPU_DECIMAL : 0) |
                     (c->pins->interrupt ? CPU_INTERRUPT : 0) | (is_zero(c) ? CPU_ZERO : 0) |
                     (c->carry ? CPU_CARRY : 0));
}

CPU_INLINE void flags_set(cpu_core *c, uint8_t p) {
    set_apart(c, p, p & CPU_ZERO);
    c->pins->overflow = p & CPU_OVERFLOW;
    c->pins->decimal = p & CPU_DECIMAL;
    c->pins->interrupt = p & CPU_INTERRUPT;
    c->carry = p & CPU_CARRY;
}

CPU_INLINE cpu_core core_load(cpu6502 *cpu) {
    cpu_core core = {.pins = cpu, .a = cpu->a, .x = cpu->x, .y = cpu->y};
    flags_set(&core, cpu->p);
    return core;
}

CPU_INLINE void core_store(const cpu_core *c) {
    cpu6502 *cpu = c->pins;
    cpu->pc = pc_of(c);
    cpu->a = c->a;
    cpu->x = c->x;
    cpu->y = c->y;
    cpu->p = flags_get(c);
}

/* Sets N and Z from a result, and returns its low byte. */
CPU_INLINE uint8_t nz(cpu_core *c, int result) {
    c->result = (uint8_t)result;
    return (uint8_t)result;
}

CPU_INLINE void add_binary(cpu_core *c, uint8_t m) {
    int sum = c->a + m + c->carry;
    c->pins->overflow = (c->a ^ sum) & (m ^ sum) & 0x80;
    c->carry = sum >> 8;
    c->a = nz(c, sum);
}

/* In decimal mode Z is the binary sum's, and N and V are taken before the high digit's fix. */
CPU_INLINE void adc(cpu_core *c, uint8_t m) {
    if (!UNLIKELY(c->pins->decimal)) {
        add_binary(c, m);
        return;
    }
    int low = (c->a & 0x0F) + (m & 0x0F) + c->carry;
    if (low > 9) {
        low = ((low + 6) & 0x0F) + 0x10;
    }
    int sum = (c->a & 0xF0) + (m & 0xF0) + low;
    set_apart(c, (uint8_t)sum, (uint8_t)(c->a + m + c->carry) == 0);
    c->pins->overflow = (c->a ^ sum) & (m ^ sum) & 0x80;
    c->carry = sum >= 0xA0;
    c->a = (uint8_t)(c->carry ? sum + 0x60 : sum);
}

/* In decimal mode all flags are the binary difference's. */
CPU_INLINE void sbc(cpu_core *c, uint8_t m) {
    int low = (c->a & 0x0F) - (m & 0x0F) - !c->carry;
    int high = (c->a & 0xF0) - (m & 0xF0);
    add_binary(c, (uint8_t)~m);
    if (UNLIKELY(c->pins->decimal)) {
        int difference = high + (low < 0 ? ((low - 6) & 0x0F) - 0x10 : low);
        c->a = (uint8_t)(difference < 0 ? difference - 0x60 : difference);
    }
}

CPU_INLINE uint8_t compare(cpu_core *c, uint8_t left, uint8_t m) {
    c->carry = left >= m;
    return nz(c, left - m);
}

CPU_INLINE void bit(cpu_core *c, uint8_t m) {
    set_apart(c, m, (c->a & m) == 0);
    c->pins->overflow = m & 0x40;
}

CPU_INLINE uint8_t shift_left(cpu_core *c, uint8_t m, bool in) {
    c->carry = m >> 7;
    return nz(c, m << 1 | in);
}

CPU_INLINE uint8_t shift_right(cpu_core *c, uint8_t m, bool in) {
    c->carry = m & 0x01;
    return nz(c, m >> 1 | in << 7);
}

/* AND, then ROR through the adder, which gives it its flags and its decimal fix. */
CPU_INLINE void arr(cpu_core *c, uint8_t m) {
    uint8_t both = c->a & m;
    c->a = shift_right(c, both, c->carry);
    c->pins->overflow = (both ^ c->a) & 0x40;
    c->carry = both >> 7;
    if (UNLIKELY(c->pins->decimal)) {
        if ((both & 0x0F) + (both & 0x01) > 5) {
            c->a = (uint8_t)((c->a & 0xF0) | ((c->a + 6) & 0x0F));
        }
        c->carry = (both & 0xF0) + (both & 0x10) > 0x50;
        c->a = (uint8_t)(c->carry ? c->a + 0x60 : c->a);
    }
}

/* SHA, SHX, SHY and TAS vary between chips. This is their usual result. */
CPU_INLINE void store_and_high(cpu_core *c, uint16_t base, uint8_t index, uint8_t value) {
    uint16_t address = indexed(c, base, index, true);
    value &= (uint8_t)((base >> 8) + 1);
    bus_write(c, (address ^ base) & 0xFF00 ? word((uint8_t)address, value) : address, value);
}

CPU_INLINE void branch(cpu_core *c, bool taken) {
    int8_t distance = (int8_t)fetch(c);
    if (taken) {
        take_branch(c, distance);
    }
}

CPU_INLINE void push_pc(cpu_core *c) {
    push(c, (uint8_t)(pc_of(c) >> 8));
    push(c, (uint8_t)pc_of(c));
}

CPU_INLINE void jsr(cpu_core *c) {
    uint8_t low = fetch(c);
    idle_on_stack(c);
    push_pc(c);
    jump(c, word(low, fetch(c)));
}

/* RTS ends by reading the address that it pulled. This makes its cycles, but keeps S. */
CPU_INLINE uint16_t read_return(cpu_core *c) {
    idle(c);
    idle_on_stack(c);
    uint8_t low = low_read(c, CPU_STACK | (uint8_t)(c->pins->s + 1));
    uint16_t address = word(low, low_read(c, CPU_STACK | (uint8_t)(c->pins->s + 2)));
    bus_read(c, address);
    return address;
}

CPU_INLINE void rti(cpu_core *c) {
    idle_on_stack(c);
    flags_set(c, pull(c));
    uint8_t low = pull(c);
    jump(c, word(low, pull(c)));
    c->pins->irq_masked = c->pins->interrupt;
}

#endif
