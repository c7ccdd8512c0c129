/* Private to the 6502: what each instruction does, apart from its addressing. */
#ifndef CORE_CPU_OPERATIONS_H
#define CORE_CPU_OPERATIONS_H

#include "core/cpu/access.h"

CPU_INLINE uint8_t flags_get(const cpu_core *c) {
    return (uint8_t)((c->sign & CPU_NEGATIVE) | (c->overflow ? CPU_OVERFLOW : 0) | CPU_UNUSED |
                     (c->decimal ? CPU_DECIMAL : 0) | (c->interrupt ? CPU_INTERRUPT : 0) |
                     (c->nonzero ? 0 : CPU_ZERO) | (c->carry ? CPU_CARRY : 0));
}

CPU_INLINE void flags_set(cpu_core *c, uint8_t p) {
    c->sign = p;
    c->overflow = p & CPU_OVERFLOW;
    c->decimal = p & CPU_DECIMAL;
    c->interrupt = p & CPU_INTERRUPT;
    c->nonzero = !(p & CPU_ZERO);
    c->carry = p & CPU_CARRY;
}

/* Sets N and Z from a result, and returns its low byte. */
CPU_INLINE uint8_t nz(cpu_core *c, int result) {
    c->sign = c->nonzero = (uint8_t)result;
    return (uint8_t)result;
}

CPU_INLINE void add_binary(cpu_core *c, uint8_t m) {
    int sum = c->a + m + c->carry;
    c->overflow = (c->a ^ sum) & (m ^ sum) & 0x80;
    c->carry = sum > 0xFF;
    c->a = nz(c, sum);
}

/* In decimal mode Z is the binary sum's, and N and V are taken before the high digit's fix. */
CPU_INLINE void adc(cpu_core *c, uint8_t m) {
    if (!c->decimal) {
        add_binary(c, m);
        return;
    }
    int low = (c->a & 0x0F) + (m & 0x0F) + c->carry;
    if (low > 9) {
        low = ((low + 6) & 0x0F) + 0x10;
    }
    int sum = (c->a & 0xF0) + (m & 0xF0) + low;
    c->nonzero = (uint8_t)(c->a + m + c->carry);
    c->sign = (uint8_t)sum;
    c->overflow = (c->a ^ sum) & (m ^ sum) & 0x80;
    c->carry = sum >= 0xA0;
    c->a = (uint8_t)(c->carry ? sum + 0x60 : sum);
}

/* In decimal mode all flags are the binary difference's. */
CPU_INLINE void sbc(cpu_core *c, uint8_t m) {
    int low = (c->a & 0x0F) - (m & 0x0F) - !c->carry;
    int high = (c->a & 0xF0) - (m & 0xF0);
    add_binary(c, (uint8_t)~m);
    if (c->decimal) {
        int difference = high + (low < 0 ? ((low - 6) & 0x0F) - 0x10 : low);
        c->a = (uint8_t)(difference < 0 ? difference - 0x60 : difference);
    }
}

CPU_INLINE uint8_t compare(cpu_core *c, uint8_t left, uint8_t m) {
    c->carry = left >= m;
    return nz(c, left - m);
}

CPU_INLINE void bit(cpu_core *c, uint8_t m) {
    c->sign = m;
    c->overflow = m & 0x40;
    c->nonzero = c->a & m;
}

CPU_INLINE uint8_t shift_left(cpu_core *c, uint8_t m, bool in) {
    c->carry = m & 0x80;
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
    c->overflow = (both ^ c->a) & 0x40;
    c->carry = both & 0x80;
    if (c->decimal) {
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
    uint8_t offset = fetch(c);
    if (!taken) {
        return;
    }
    uint16_t target = (uint16_t)(c->pc + (offset ^ 0x80) - 0x80);
    bus_read(c, c->pc);
    if ((target ^ c->pc) & 0xFF00) {
        bus_read(c, word((uint8_t)target, (uint8_t)(c->pc >> 8)));
    }
    c->pc = target;
}

CPU_INLINE void push_pc(cpu_core *c) {
    push(c, (uint8_t)(c->pc >> 8));
    push(c, (uint8_t)c->pc);
}

CPU_INLINE void pull_pc(cpu_core *c) {
    uint8_t low = pull(c);
    c->pc = word(low, pull(c));
}

CPU_INLINE void jsr(cpu_core *c) {
    uint8_t low = fetch(c);
    idle_on_stack(c);
    push_pc(c);
    c->pc = word(low, bus_read(c, c->pc));
}

CPU_INLINE void rts(cpu_core *c) {
    idle_on_stack(c);
    pull_pc(c);
    fetch(c);
}

CPU_INLINE void rti(cpu_core *c) {
    idle_on_stack(c);
    flags_set(c, pull(c));
    pull_pc(c);
    c->irq_masked = c->interrupt;
}

CPU_INLINE void enter_interrupt(cpu_core *c, uint16_t vector, uint8_t break_flag) {
    push_pc(c);
    push(c, flags_get(c) | break_flag);
    c->interrupt = c->irq_masked = true;
    c->pc = read_pointer(c, vector);
}

CPU_INLINE void jam(cpu_core *c) {
    c->pc--;
    c->pins->jammed = true;
    c->pins->deadline = 0;
}

#endif
