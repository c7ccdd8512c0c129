/*
 * ICD's R-Time 8: an M3002 clock chip on four data lines, at $D5B8 to $D5BF.
 *
 * A program writes a register's number, and then reads or writes its two decimal digits. The time
 * is always the wall clock's, so setting it does nothing.
 */
#ifndef CORE_CARTRIDGE_RTIME8_H
#define CORE_CARTRIDGE_RTIME8_H

#include "core/base/base.h"
#include "core/base/calendar.h"

enum {
    RTIME8_FIRST = 0xD5B8,
    RTIME8_LAST = 0xD5BF,
    RTIME8_REGISTERS = 16,
};

typedef struct rtime8 {
    wall_clock clock;
    uint8_t registers[RTIME8_REGISTERS];
    uint8_t selected;
    unsigned digits_due;
} rtime8;

uint8_t rtime8_read(rtime8 *chip);
void rtime8_write(rtime8 *chip, uint8_t value);

#endif
