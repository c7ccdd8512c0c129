/*
 * Private to the 6502: its documented opcodes but BRK, as a table for each of its loops to include.
 *
 * The loop has `c`, `address` and the operand `m`, and defines ROW(opcode, access, effect).
 * `access` changes no register, and is the first to touch any page that may not be memory, so a
 * sprint can still give up after it. A MODIFY row assigns `m` the value to write back.
 */
// clang-format off
#define READ(opcode, mode, effect) ROW(opcode, m = read_operand(c, mode), effect)
#define WRITE(opcode, mode, value) \
    ROW(opcode, write_at(c, mode, operand_address(c, mode, true), value), 0)
#define MODIFY(opcode, mode, effect) \
    ROW(opcode, (address = operand_address(c, mode, true), m = read_at(c, mode, address), \
                 write_at(c, mode, address, m)), (effect, write_at(c, mode, address, m)))
#define IMPLIED(opcode, effect) ROW(opcode, idle(c), effect)
#define BRANCH(opcode, condition) ROW(opcode, 0, branch(c, condition))

/* The regular columns of the opcode matrix. An instruction has two rows of it, such as 0x6, 0x7. */
#define READ_ALL(even, odd, effect) \
    READ(even##1, INDX, effect) READ(even##5, ZP, effect) \
    READ(even##9, IMM, effect)  READ(even##D, ABS, effect) \
    READ(odd##1, INDY, effect)  READ(odd##5, ZPX, effect) \
    READ(odd##9, ABSY, effect)  READ(odd##D, ABSX, effect)
#define MODIFY_FOUR(even, odd, zero_page, absolute, effect) \
    MODIFY(even##zero_page, ZP, effect) MODIFY(even##absolute, ABS, effect) \
    MODIFY(odd##zero_page, ZPX, effect) MODIFY(odd##absolute, ABSX, effect)

#define ASL(v) ((v) = shift_left(c, v, false))
#define ROL(v) ((v) = shift_left(c, v, c->carry))
#define LSR(v) ((v) = shift_right(c, v, false))
#define ROR(v) ((v) = shift_right(c, v, c->carry))
#define SET(r, value) (c->r = nz(c, value))

/* ORA */ READ_ALL(0x0, 0x1, SET(a, c->a | m))
/* AND */ READ_ALL(0x2, 0x3, SET(a, c->a & m))
/* EOR */ READ_ALL(0x4, 0x5, SET(a, c->a ^ m))
/* ADC */ READ_ALL(0x6, 0x7, adc(c, m))
/* LDA */ READ_ALL(0xA, 0xB, SET(a, m))
/* CMP */ READ_ALL(0xC, 0xD, compare(c, c->a, m))
/* SBC */ READ_ALL(0xE, 0xF, sbc(c, m))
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

/* ASL */ MODIFY_FOUR(0x0, 0x1, 6, E, ASL(m)) IMPLIED(0x0A, ASL(c->a))
/* ROL */ MODIFY_FOUR(0x2, 0x3, 6, E, ROL(m)) IMPLIED(0x2A, ROL(c->a))
/* LSR */ MODIFY_FOUR(0x4, 0x5, 6, E, LSR(m)) IMPLIED(0x4A, LSR(c->a))
/* ROR */ MODIFY_FOUR(0x6, 0x7, 6, E, ROR(m)) IMPLIED(0x6A, ROR(c->a))
/* DEC */ MODIFY_FOUR(0xC, 0xD, 6, E, m = nz(c, m - 1))
/* INC */ MODIFY_FOUR(0xE, 0xF, 6, E, m = nz(c, m + 1))

/* DEX, DEY */ IMPLIED(0xCA, SET(x, c->x - 1)) IMPLIED(0x88, SET(y, c->y - 1))
/* INX, INY */ IMPLIED(0xE8, SET(x, c->x + 1)) IMPLIED(0xC8, SET(y, c->y + 1))
/* TAX, TXA */ IMPLIED(0xAA, SET(x, c->a)) IMPLIED(0x8A, SET(a, c->x))
/* TAY, TYA */ IMPLIED(0xA8, SET(y, c->a)) IMPLIED(0x98, SET(a, c->y))
/* TSX, TXS */ IMPLIED(0xBA, SET(x, c->pins->s)) IMPLIED(0x9A, c->pins->s = c->x)
/* CLC, SEC */ IMPLIED(0x18, c->carry = false) IMPLIED(0x38, c->carry = true)
/* CLI, SEI */ IMPLIED(0x58, c->pins->interrupt = false) IMPLIED(0x78, c->pins->interrupt = true)
/* CLD, SED */ IMPLIED(0xD8, c->pins->decimal = false) IMPLIED(0xF8, c->pins->decimal = true)
/* NOP */      IMPLIED(0xEA, 0)
/* CLV */      IMPLIED(0xB8, c->pins->overflow = false)
/* PHA, PLA */ IMPLIED(0x48, push(c, c->a)) IMPLIED(0x68, (idle_on_stack(c), SET(a, pull(c))))
/* PHP */      IMPLIED(0x08, push(c, flags_get(c) | CPU_BREAK))
/* PLP */      IMPLIED(0x28, (idle_on_stack(c), flags_set(c, pull(c))))

/* BPL, BMI */ BRANCH(0x10, !is_negative(c)) BRANCH(0x30, is_negative(c))
/* BVC, BVS */ BRANCH(0x50, !c->pins->overflow) BRANCH(0x70, c->pins->overflow)
/* BCC, BCS */ BRANCH(0x90, !c->carry) BRANCH(0xB0, c->carry)
/* BNE, BEQ */ BRANCH(0xD0, !is_zero(c)) BRANCH(0xF0, is_zero(c))
/* JMP */      ROW(0x4C, 0, jump(c, fetch_word(c)))
               ROW(0x6C, address = read_pointer(c, fetch_word(c)), jump(c, address))
/* JSR */      ROW(0x20, 0, jsr(c))
/* RTS */      ROW(0x60, address = read_return(c), (c->pins->s += 2, jump(c, address + 1)))
/* RTI */      IMPLIED(0x40, rti(c))
    // clang-format on
