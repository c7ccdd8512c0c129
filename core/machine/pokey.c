#include "core/machine/pokey.h"

enum {
    AUDCTL = 0x8,
    STIMER_KBCODE = 0x9,
    RANDOM = 0xA,
    SEROUT_SERIN = 0xD,
    IRQEN_IRQST = 0xE,
    SKSTAT = 0xF,

    AUDCTL_15_KHZ = 0x01,
    AUDCTL_JOIN_3_4 = 0x08,
    AUDCTL_JOIN_1_2 = 0x10,
    AUDCTL_FAST_3 = 0x20,
    AUDCTL_FAST_1 = 0x40,

    IRQ_ALL_SENT = 0x08, /* a level; the others are latched */
    IRQ_SEND_MORE = 0x10,
    IRQ_RECEIVED = 0x20,
    IRQ_BREAK = 0x80,

    SKSTAT_NO_KEY = 0x04,
    SKSTAT_NO_SHIFT = 0x08,
    PADDLE_ABSENT = 228,
    FRAME_BITS = 10,
};

/* Interrupt bits 0, 1 and 2 belong to channels 1, 2 and 4. */
static const unsigned TIMER_CHANNELS[POKEY_TIMERS] = {0, 1, 3};

static cycle_t period_of(const pokey *chip, unsigned channel) {
    uint8_t control = chip->audio_control;
    bool fast = control & (channel < 2 ? AUDCTL_FAST_1 : AUDCTL_FAST_3);
    bool joined = channel % 2 == 1 && (control & (channel < 2 ? AUDCTL_JOIN_1_2 : AUDCTL_JOIN_3_4));
    cycle_t count = joined ? 256U * chip->dividers[channel] + chip->dividers[channel - 1]
                           : chip->dividers[channel];
    if (fast && (joined || channel % 2 == 0)) {
        return count + (joined ? 7 : 4);
    }
    return (count + 1) * (control & AUDCTL_15_KHZ ? 114 : 28);
}

static cycle_t bit_cycles(const pokey *chip) {
    return 2 * period_of(chip, 3);
}

static void schedule_timers(pokey *chip) {
    for (size_t i = 0; i < POKEY_TIMERS; i++) {
        if (chip->irq_enable >> i & 1) {
            cycle_t period = period_of(chip, TIMER_CHANNELS[i]);
            chip->timer_due[i] =
                chip->now + period - (chip->now - chip->timers_started_at) % period;
        }
    }
}

static void interrupt(pokey *chip, unsigned source) {
    chip->irq_pending |= (uint8_t)(chip->irq_enable & source);
}

static bool serial_is_busy(const pokey *chip) {
    return chip->is_holding || chip->is_sending;
}

static uint8_t irq_sources(const pokey *chip) {
    return chip->irq_pending | (serial_is_busy(chip) ? 0 : IRQ_ALL_SENT);
}

/* Mixing in the time makes the numbers depend on when a program asks, as the chip's do. */
static uint8_t next_random(pokey *chip) {
    chip->random = (chip->random + (uint32_t)chip->now) * 1664525U + 1013904223U;
    return (uint8_t)(chip->random >> 24);
}

uint8_t pokey_read(pokey *chip, uint16_t address) {
    switch (address & 0x0F) {
    case STIMER_KBCODE:
        return chip->key_code;
    case RANDOM:
        return next_random(chip);
    case SEROUT_SERIN:
        return chip->received;
    case IRQEN_IRQST:
        return (uint8_t)~irq_sources(chip);
    case SKSTAT:
        return chip->key_is_down
                   ? (uint8_t) ~(SKSTAT_NO_KEY | (chip->key_code & KEY_SHIFT ? SKSTAT_NO_SHIFT : 0))
                   : 0xFF;
    default:
        return (address & 0x0F) < AUDCTL ? PADDLE_ABSENT : (address & 0x0F) == AUDCTL ? 0 : 0xFF;
    }
}

void pokey_write(pokey *chip, uint16_t address, uint8_t value) {
    unsigned reg = address & 0x0FU;
    if (reg < AUDCTL && reg % 2 == 0) {
        chip->dividers[reg / 2] = value;
    } else if (reg == AUDCTL) {
        chip->audio_control = value;
    } else if (reg == STIMER_KBCODE) {
        chip->timers_started_at = chip->now;
    } else if (reg == IRQEN_IRQST) {
        chip->irq_enable = value;
        chip->irq_pending &= value;
    } else if (reg == SEROUT_SERIN) {
        chip->sending_due = serial_is_busy(chip) ? chip->sending_due : chip->now + bit_cycles(chip);
        chip->holding = value;
        chip->is_holding = true;
    }
    schedule_timers(chip);
}

bool pokey_irq(const pokey *chip) {
    return irq_sources(chip) & chip->irq_enable;
}

void pokey_advance(pokey *chip, cycle_t now) {
    chip->now = now;
    for (size_t i = 0; i < POKEY_TIMERS; i++) {
        if ((chip->irq_enable >> i & 1) && now >= chip->timer_due[i]) {
            interrupt(chip, 1U << i);
        }
    }
    schedule_timers(chip);
    while (serial_is_busy(chip) && now >= chip->sending_due) {
        chip->is_sending = chip->is_holding;
        chip->is_holding = false;
        chip->sending_due += FRAME_BITS * bit_cycles(chip);
        interrupt(chip, chip->is_sending ? IRQ_SEND_MORE : 0);
        if (chip->is_sending && chip->on_sent != NULL) {
            chip->on_sent(chip, chip->holding);
        }
    }
}

cycle_t pokey_next_event(const pokey *chip) {
    cycle_t next = serial_is_busy(chip) ? chip->sending_due : CYCLE_NEVER;
    for (size_t i = 0; i < POKEY_TIMERS; i++) {
        next = (chip->irq_enable & ~chip->irq_pending) >> i & 1
                   ? cycle_min(next, chip->timer_due[i])
                   : next;
    }
    return next;
}

void pokey_press_key(pokey *chip, uint8_t code) {
    chip->key_code = code;
    chip->key_is_down = true;
    interrupt(chip, IRQ_KEY);
}

void pokey_press_break(pokey *chip) {
    interrupt(chip, IRQ_BREAK);
}

void pokey_receive(pokey *chip, uint8_t byte) {
    chip->received = byte;
    interrupt(chip, IRQ_RECEIVED);
}
