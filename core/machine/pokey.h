/*
 * POKEY without sound or paddles: the keyboard, the timers, the serial port and their interrupts.
 *
 * Advance it to the time of an access, then make it; pokey_next_event says when to advance next.
 */
#ifndef CORE_MACHINE_POKEY_H
#define CORE_MACHINE_POKEY_H

#include "core/base/base.h"

enum {
    POKEY_TIMERS = 3,
    IRQ_KEY = 0x40, /* in `irq_enable`; pokey.c has the others */
    KEY_SHIFT = 0x40,
    KEY_CONTROL = 0x80,
};

typedef struct pokey {
    uint8_t dividers[4], audio_control;
    uint8_t irq_enable, irq_pending;
    cycle_t timers_started_at;
    cycle_t timer_due[POKEY_TIMERS]; /* counts only while its interrupt is on */

    uint8_t key_code;
    bool key_is_down;

    uint8_t received, holding;
    bool is_holding, is_sending;
    cycle_t sending_due;
    void (*on_sent)(struct pokey *chip, uint8_t byte); /* may be NULL */

    uint32_t random;
    cycle_t now;
} pokey;

uint8_t pokey_read(pokey *chip, uint16_t address);
void pokey_write(pokey *chip, uint16_t address, uint8_t value);
bool pokey_irq(const pokey *chip);
void pokey_advance(pokey *chip, cycle_t now);
cycle_t pokey_next_event(const pokey *chip);

void pokey_press_key(pokey *chip, uint8_t code); /* until `key_is_down` is cleared */
void pokey_press_break(pokey *chip);
void pokey_receive(pokey *chip, uint8_t byte);

#endif
