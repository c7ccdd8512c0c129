/*
 * Private to the sprint: what 6502 code usually does next. A few tests and a direct jump take less
 * time than an indirect one. Only speed depends on this, and most in arithmetic on variables.
 */
#ifndef CORE_CPU_IDIOMS_H
#define CORE_CPU_IDIOMS_H

#include "core/cpu/access.h"

/* With a constant `opcode`, all but one branch compiles to nothing. TRY takes an opcode. */
// clang-format off
#define TRY_USUAL_SUCCESSORS(opcode, TRY) \
    if (is_sta(opcode))           { /* LDA */      TRY(0xA9) TRY(0xA5) TRY(0xAD) } \
    else if (is_compare(opcode))  { /* branches */ TRY(0xD0) TRY(0xF0) TRY(0x90) TRY(0xB0) } \
    else if (is_count(opcode))    { /* BNE, BPL */ TRY(0xD0) TRY(0x10) } \
    else if (works_on_a(opcode))  { /* STA, CLC */ TRY(0x85) TRY(0x8D) TRY(0x18) } \
    else if ((opcode) == 0x18)    { /* CLC: ADC */ TRY(0x69) TRY(0x65) TRY(0x6D) } \
    else if ((opcode) == 0x38)    { /* SEC: SBC */ TRY(0xE9) TRY(0xE5) TRY(0xED) }
// clang-format on

/* ORA, AND, EOR, ADC, STA, LDA, CMP and SBC. */
CPU_INLINE bool works_on_a(unsigned opcode) {
    return (opcode & 0x03) == 0x01;
}

CPU_INLINE bool is_sta(unsigned opcode) {
    return (opcode & 0xE3) == 0x81;
}

/* CMP; and CPX and CPY, which differ in bit 5. */
CPU_INLINE bool is_compare(unsigned opcode) {
    unsigned cpx = opcode | 0x20;
    return (opcode & 0xE3) == 0xC1 || cpx == 0xE0 || cpx == 0xE4 || cpx == 0xEC;
}

/* INC and DEC; INX, INY, DEX and DEY. */
CPU_INLINE bool is_count(unsigned opcode) {
    return (opcode & 0xC7) == 0xC6 || opcode == 0xE8 || opcode == 0xC8 || opcode == 0xCA ||
           opcode == 0x88;
}

#endif
