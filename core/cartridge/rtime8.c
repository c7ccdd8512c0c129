#include "core/cartridge/rtime8.h"

enum {
    NOT_BUSY = 0,
    DIGIT = 0x0F,
};

/* The registers after these are plain memory here. SpartaDOS X finds the chip by writing one. */
static void take_time(rtime8 *chip) {
    calendar_time now = chip->clock();
    const unsigned fields[] = {now.second, now.minute,     now.hour,   now.day,
                               now.month,  now.year % 100, now.weekday};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        chip->registers[i] = (uint8_t)(fields[i] / 10 << 4 | fields[i] % 10);
    }
}

uint8_t rtime8_read(rtime8 *chip) {
    if (chip->digits_due == 0) {
        return NOT_BUSY;
    }
    return chip->registers[chip->selected] >> 4 * --chip->digits_due & DIGIT;
}

void rtime8_write(rtime8 *chip, uint8_t value) {
    if (chip->digits_due == 0) {
        chip->selected = value & DIGIT;
        chip->digits_due = 2;
        take_time(chip);
        return;
    }
    unsigned shift = 4 * --chip->digits_due;
    uint8_t *target = &chip->registers[chip->selected];
    *target = (uint8_t)((*target & ~(DIGIT << shift)) | (value & DIGIT) << shift);
}
