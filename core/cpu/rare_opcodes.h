/* Private to the 6502: the cases that follow opcodes.h in its switch. A sprint stops at these. */
// clang-format off
#define MODIFY_ALL(even, odd, effect) \
    MODIFY_FOUR(even, odd, 7, F, effect) MODIFY(even##3, INDX, effect) \
    MODIFY(odd##3, INDY, effect)         MODIFY(odd##B, ABSY, effect)
#define LAX(value) (c->a = SET(x, value))

/* BRK */ ROW(0x00, 0, (fetch(c), enter_interrupt(c, CPU_IRQ_VECTOR, CPU_BREAK)))

/* Undocumented, and the same on every chip. */
/* SLO */ MODIFY_ALL(0x0, 0x1, (ASL(m), SET(a, c->a | m)))
/* RLA */ MODIFY_ALL(0x2, 0x3, (ROL(m), SET(a, c->a & m)))
/* SRE */ MODIFY_ALL(0x4, 0x5, (LSR(m), SET(a, c->a ^ m)))
/* RRA */ MODIFY_ALL(0x6, 0x7, (ROR(m), adc(c, m)))
/* DCP */ MODIFY_ALL(0xC, 0xD, compare(c, c->a, --m))
/* ISC */ MODIFY_ALL(0xE, 0xF, sbc(c, ++m))
/* LAX */ READ(0xA3, INDX, LAX(m)) READ(0xA7, ZP, LAX(m)) READ(0xAF, ABS, LAX(m))
          READ(0xB3, INDY, LAX(m)) READ(0xB7, ZPY, LAX(m)) READ(0xBF, ABSY, LAX(m))
/* SAX */ WRITE(0x83, INDX, c->a & c->x) WRITE(0x87, ZP, c->a & c->x)
          WRITE(0x8F, ABS, c->a & c->x) WRITE(0x97, ZPY, c->a & c->x)
/* ANC */ case 0x0B: READ(0x2B, IMM, c->carry = SET(a, c->a & m) >> 7)
/* ALR */ READ(0x4B, IMM, (c->a &= m, LSR(c->a)))
/* ARR */ READ(0x6B, IMM, arr(c, m))
/* SBX */ READ(0xCB, IMM, c->x = compare(c, c->a & c->x, m))
/* SBC */ READ(0xEB, IMM, sbc(c, m))
/* LAS */ READ(0xBB, ABSY, c->pins->s = LAX(m & c->pins->s))
/* NOP */ case 0x1A: case 0x3A: case 0x5A: case 0x7A: case 0xDA: IMPLIED(0xFA, 0)
          case 0x80: case 0x82: case 0x89: case 0xC2: READ(0xE2, IMM, m)
          case 0x04: case 0x44: READ(0x64, ZP, m)
          case 0x14: case 0x34: case 0x54: case 0x74: case 0xD4: READ(0xF4, ZPX, m)
          case 0x1C: case 0x3C: case 0x5C: case 0x7C: case 0xDC: READ(0xFC, ABSX, m)
          READ(0x0C, ABS, m)

/* Undocumented and unstable. */
/* ANE */ READ(0x8B, IMM, SET(a, (c->a | 0xEE) & c->x & m))
/* LXA */ READ(0xAB, IMM, LAX((c->a | 0xEE) & m))
/* SHA */ ROW(0x93, 0, store_and_high(c, read_zero_page_pointer(c, fetch(c)), c->y, c->a & c->x))
          ROW(0x9F, 0, store_and_high(c, fetch_word(c), c->y, c->a & c->x))
/* SHX */ ROW(0x9E, 0, store_and_high(c, fetch_word(c), c->y, c->x))
/* SHY */ ROW(0x9C, 0, store_and_high(c, fetch_word(c), c->x, c->y))
/* TAS */ ROW(0x9B, 0, (c->pins->s = c->a & c->x, store_and_high(c, fetch_word(c), c->y, c->pins->s)))

      // clang-format on
