#include "core/cpu/cpu6502.h"

#include "core/cpu/operations.h"

/*
 * The opcode table is made of the macros below. In a row, `m` is the operand; a MODIFY row
 * assigns it the value to write back.
 */
// clang-format off
#define READ(opcode, mode, effect) \
    case opcode: m = bus_read(c, operand_address(c, mode, false)); (void)(effect); break;
#define WRITE(opcode, mode, value) \
    case opcode: bus_write(c, operand_address(c, mode, true), value); break;
#define MODIFY(opcode, mode, effect) \
    case opcode: address = operand_address(c, mode, true); m = bus_read(c, address); \
                 bus_write(c, address, m); (void)(effect); bus_write(c, address, m); break;
#define IMPLIED(opcode, effect) case opcode: bus_read(c, c->pc); (void)(effect); break;
#define SPECIAL(opcode, effect) case opcode: (void)(effect); break;

/* The regular columns of the opcode matrix. */
#define READ_ALL(row, effect) \
    READ((row) + 0x01, INDX, effect) READ((row) + 0x05, ZP, effect) \
    READ((row) + 0x09, IMM, effect)  READ((row) + 0x0D, ABS, effect) \
    READ((row) + 0x11, INDY, effect) READ((row) + 0x15, ZPX, effect) \
    READ((row) + 0x19, ABSY, effect) READ((row) + 0x1D, ABSX, effect)
#define MODIFY_FOUR(first, effect) \
    MODIFY((first), ZP, effect)         MODIFY((first) + 0x08, ABS, effect) \
    MODIFY((first) + 0x10, ZPX, effect) MODIFY((first) + 0x18, ABSX, effect)
#define MODIFY_ALL(row, effect) \
    MODIFY_FOUR((row) + 0x07, effect)  MODIFY((row) + 0x03, INDX, effect) \
    MODIFY((row) + 0x13, INDY, effect) MODIFY((row) + 0x1B, ABSY, effect)

#define ASL(v) ((v) = shift_left(c, v, false))
#define ROL(v) ((v) = shift_left(c, v, c->carry))
#define LSR(v) ((v) = shift_right(c, v, false))
#define ROR(v) ((v) = shift_right(c, v, c->carry))
#define SET(r, value) (c->r = nz(c, value))
#define LAX(value) (c->a = SET(x, value))

CPU_INLINE void execute(cpu_core *c) {
    uint16_t address;
    uint8_t m;
    switch (fetch_opcode(c)) {
    /* ORA */ READ_ALL(0x00, SET(a, c->a | m))
    /* AND */ READ_ALL(0x20, SET(a, c->a & m))
    /* EOR */ READ_ALL(0x40, SET(a, c->a ^ m))
    /* ADC */ READ_ALL(0x60, adc(c, m))
    /* LDA */ READ_ALL(0xA0, SET(a, m))
    /* CMP */ READ_ALL(0xC0, compare(c, c->a, m))
    /* SBC */ READ_ALL(0xE0, sbc(c, m))
    /* LDX */ READ(0xA2, IMM, SET(x, m)) READ(0xA6, ZP, SET(x, m)) READ(0xAE, ABS, SET(x, m))
              READ(0xB6, ZPY, SET(x, m)) READ(0xBE, ABSY, SET(x, m))
    /* LDY */ READ(0xA0, IMM, SET(y, m)) READ(0xA4, ZP, SET(y, m)) READ(0xAC, ABS, SET(y, m))
              READ(0xB4, ZPX, SET(y, m)) READ(0xBC, ABSX, SET(y, m))
    /* CPX */ READ(0xE0, IMM, compare(c, c->x, m)) READ(0xE4, ZP, compare(c, c->x, m))
              READ(0xEC, ABS, compare(c, c->x, m))
    /* CPY */ READ(0xC0, IMM, compare(c, c->y, m)) READ(0xC4, ZP, compare(c, c->y, m))
              READ(0xCC, ABS, compare(c, c->y, m))
    /* BIT */ READ(0x24, ZP, bit(c, m)) READ(0x2C, ABS, bit(c, m))

    /* STA */ WRITE(0x81, INDX, c->a) WRITE(0x85, ZP, c->a) WRITE(0x8D, ABS, c->a)
              WRITE(0x91, INDY, c->a) WRITE(0x95, ZPX, c->a) WRITE(0x99, ABSY, c->a)
              WRITE(0x9D, ABSX, c->a)
    /* STX */ WRITE(0x86, ZP, c->x) WRITE(0x8E, ABS, c->x) WRITE(0x96, ZPY, c->x)
    /* STY */ WRITE(0x84, ZP, c->y) WRITE(0x8C, ABS, c->y) WRITE(0x94, ZPX, c->y)

    /* ASL */ MODIFY_FOUR(0x06, ASL(m)) IMPLIED(0x0A, ASL(c->a))
    /* ROL */ MODIFY_FOUR(0x26, ROL(m)) IMPLIED(0x2A, ROL(c->a))
    /* LSR */ MODIFY_FOUR(0x46, LSR(m)) IMPLIED(0x4A, LSR(c->a))
    /* ROR */ MODIFY_FOUR(0x66, ROR(m)) IMPLIED(0x6A, ROR(c->a))
    /* DEC */ MODIFY_FOUR(0xC6, m = nz(c, m - 1))
    /* INC */ MODIFY_FOUR(0xE6, m = nz(c, m + 1))

    /* DEX, DEY */ IMPLIED(0xCA, SET(x, c->x - 1)) IMPLIED(0x88, SET(y, c->y - 1))
    /* INX, INY */ IMPLIED(0xE8, SET(x, c->x + 1)) IMPLIED(0xC8, SET(y, c->y + 1))
    /* TAX, TXA */ IMPLIED(0xAA, SET(x, c->a)) IMPLIED(0x8A, SET(a, c->x))
    /* TAY, TYA */ IMPLIED(0xA8, SET(y, c->a)) IMPLIED(0x98, SET(a, c->y))
    /* TSX, TXS */ IMPLIED(0xBA, SET(x, c->s)) IMPLIED(0x9A, c->s = c->x)
    /* CLC, SEC */ IMPLIED(0x18, c->carry = false) IMPLIED(0x38, c->carry = true)
    /* CLI, SEI */ IMPLIED(0x58, c->interrupt = false) IMPLIED(0x78, c->interrupt = true)
    /* CLD, SED */ IMPLIED(0xD8, c->decimal = false) IMPLIED(0xF8, c->decimal = true)
    /* CLV */      IMPLIED(0xB8, c->overflow = false)
    /* PHA, PLA */ IMPLIED(0x48, push(c, c->a)) IMPLIED(0x68, (idle_on_stack(c), SET(a, pull(c))))
    /* PHP */      IMPLIED(0x08, push(c, flags_get(c) | CPU_BREAK))
    /* PLP */      IMPLIED(0x28, (idle_on_stack(c), flags_set(c, pull(c))))

    /* BPL, BMI */ SPECIAL(0x10, branch(c, c->sign < 0x80)) SPECIAL(0x30, branch(c, c->sign > 0x7F))
    /* BVC, BVS */ SPECIAL(0x50, branch(c, !c->overflow)) SPECIAL(0x70, branch(c, c->overflow))
    /* BCC, BCS */ SPECIAL(0x90, branch(c, !c->carry)) SPECIAL(0xB0, branch(c, c->carry))
    /* BNE, BEQ */ SPECIAL(0xD0, branch(c, c->nonzero)) SPECIAL(0xF0, branch(c, !c->nonzero))
    /* JMP */      SPECIAL(0x4C, c->pc = fetch_word(c))
                   SPECIAL(0x6C, c->pc = read_pointer(c, fetch_word(c)))
    /* JSR, RTS */ SPECIAL(0x20, jsr(c)) IMPLIED(0x60, rts(c))
    /* BRK, RTI */ SPECIAL(0x00, (fetch(c), enter_interrupt(c, CPU_IRQ_VECTOR, CPU_BREAK)))
                   IMPLIED(0x40, rti(c))

    /* Undocumented, and the same on every chip. */
    /* SLO */ MODIFY_ALL(0x00, (ASL(m), SET(a, c->a | m)))
    /* RLA */ MODIFY_ALL(0x20, (ROL(m), SET(a, c->a & m)))
    /* SRE */ MODIFY_ALL(0x40, (LSR(m), SET(a, c->a ^ m)))
    /* RRA */ MODIFY_ALL(0x60, (ROR(m), adc(c, m)))
    /* DCP */ MODIFY_ALL(0xC0, compare(c, c->a, --m))
    /* ISC */ MODIFY_ALL(0xE0, sbc(c, ++m))
    /* LAX */ READ(0xA3, INDX, LAX(m)) READ(0xA7, ZP, LAX(m)) READ(0xAF, ABS, LAX(m))
              READ(0xB3, INDY, LAX(m)) READ(0xB7, ZPY, LAX(m)) READ(0xBF, ABSY, LAX(m))
    /* SAX */ WRITE(0x83, INDX, c->a & c->x) WRITE(0x87, ZP, c->a & c->x)
              WRITE(0x8F, ABS, c->a & c->x) WRITE(0x97, ZPY, c->a & c->x)
    /* ANC */ case 0x0B: READ(0x2B, IMM, c->carry = SET(a, c->a & m) & 0x80)
    /* ALR */ READ(0x4B, IMM, (c->a &= m, LSR(c->a)))
    /* ARR */ READ(0x6B, IMM, arr(c, m))
    /* SBX */ READ(0xCB, IMM, c->x = compare(c, c->a & c->x, m))
    /* SBC */ READ(0xEB, IMM, sbc(c, m))
    /* LAS */ READ(0xBB, ABSY, c->s = LAX(m & c->s))
    /* NOP */ case 0x1A: case 0x3A: case 0x5A: case 0x7A: case 0xDA: case 0xFA: IMPLIED(0xEA, 0)
              case 0x80: case 0x82: case 0x89: case 0xC2: READ(0xE2, IMM, m)
              case 0x04: case 0x44: READ(0x64, ZP, m)
              case 0x14: case 0x34: case 0x54: case 0x74: case 0xD4: READ(0xF4, ZPX, m)
              case 0x1C: case 0x3C: case 0x5C: case 0x7C: case 0xDC: READ(0xFC, ABSX, m)
              READ(0x0C, ABS, m)

    /* Undocumented and unstable. */
    /* ANE */ READ(0x8B, IMM, SET(a, (c->a | 0xEE) & c->x & m))
    /* LXA */ READ(0xAB, IMM, LAX((c->a | 0xEE) & m))
    /* SHA */ SPECIAL(0x93, store_and_high(c, read_pointer(c, fetch(c)), c->y, c->a & c->x))
              SPECIAL(0x9F, store_and_high(c, fetch_word(c), c->y, c->a & c->x))
    /* SHX */ SPECIAL(0x9E, store_and_high(c, fetch_word(c), c->y, c->x))
    /* SHY */ SPECIAL(0x9C, store_and_high(c, fetch_word(c), c->x, c->y))
    /* TAS */ SPECIAL(0x9B, (c->s = c->a & c->x, store_and_high(c, fetch_word(c), c->y, c->s)))

    default: jam(c); break;
    }
}
// clang-format on

CPU_INLINE cpu_core core_load(cpu6502 *cpu) {
    cpu_core core = {.pins = cpu, .cycle = cpu->cycle, .pc = cpu->pc};
    core.a = cpu->a;
    core.x = cpu->x;
    core.y = cpu->y;
    core.s = cpu->s;
    core.irq_masked = cpu->irq_masked;
    flags_set(&core, cpu->p);
    return core;
}

CPU_INLINE void core_store(const cpu_core *c) {
    cpu6502 *cpu = c->pins;
    cpu->cycle = c->cycle;
    cpu->pc = c->pc;
    cpu->a = c->a;
    cpu->x = c->x;
    cpu->y = c->y;
    cpu->s = c->s;
    cpu->p = flags_get(c);
    cpu->irq_masked = c->irq_masked;
}

void cpu6502_reset(cpu6502 *cpu) {
    cpu_core core = core_load(cpu);
    core.cycle += 5;
    core.s = (uint8_t)(core.s - 3);
    core.interrupt = core.irq_masked = true;
    core.pc = read_pointer(&core, CPU_RESET_VECTOR);
    core_store(&core);
    cpu->jammed = false;
    cpu->nmi = false;
}

void cpu6502_run(cpu6502 *cpu, cycle_t deadline) {
    cpu_core core = core_load(cpu);
    cpu_core *c = &core;
    cpu->deadline = cpu->jammed ? 0 : deadline;
    while (c->cycle < cpu->deadline) {
        if (__builtin_expect(cpu->nmi || (cpu->irq && !c->irq_masked), 0)) {
            uint16_t vector = cpu->nmi ? CPU_NMI_VECTOR : CPU_IRQ_VECTOR;
            cpu->nmi = false;
            bus_read(c, c->pc);
            bus_read(c, c->pc);
            enter_interrupt(c, vector, 0);
        } else {
            c->irq_masked = c->interrupt;
            execute(c);
        }
    }
    core_store(c);
}

void cpu6502_step(cpu6502 *cpu) {
    cpu6502_run(cpu, cpu->cycle + 1);
}
