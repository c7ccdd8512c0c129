#include "xl/console/key_pace.h"

#include "xl/console/keyboard.h"

enum {
    /* A program that has seen a key in so many frames, and left it, is not about to take it. */
    LOOKS_ENOUGH = 4,
    WATCH_PERIOD = 16, /* frames; watching is slow, and a busy program does not look */

    POLL_FRAMES = 30,

    /* A DOS's type-ahead buffer has its own interrupt too, but passes its keys on through CH. */
    RESETS_ENOUGH = 2,
};

void key_pace_pressed(key_pace *self) {
    self->is_pending = true;
    self->must_press_again = false;
    self->frames = self->frames_looked = 0;
}

/* A new handler may never look in CH for what the old one left there. */
static void follow_handler(key_pace *self, xl_machine *machine) {
    uint16_t handler = machine_peek_word(machine, OS_VKEYBD);
    if (handler == self->handler) {
        return;
    }
    self->handler = handler;
    self->resets = 0;
    if (self->is_pending && machine->ram[OS_CH] != KEY_CODE_NONE) {
        machine->ram[OS_CH] = KEY_CODE_NONE;
        self->is_pending = false;
        self->must_press_again = true;
    }
}

static void follow_key(key_pace *self, const xl_machine *machine) {
    const pokey *chip = &machine->chips.pokey;
    unsigned reads = machine->program_reads;
    bool has_interrupted = chip->irq_enable & ~chip->irq_pending & IRQ_KEY;
    bool is_reset = has_interrupted && machine->ram[OS_CH] == KEY_CODE_NONE;
    bool by_own_handler = (reads & READ_KBCODE_IN_IRQ) && self->resets < RESETS_ENOUGH;
    if (machine->watches_ch) {
        self->looks_at_ch = reads & READ_CH;
        self->frames_looked += self->looks_at_ch;
    }
    if (is_reset || by_own_handler || (reads & READ_KBCODE) ||
        self->frames_looked >= LOOKS_ENOUGH) {
        self->is_pending = false;
        self->leaves_ch = !is_reset;
        self->resets += is_reset && self->resets < RESETS_ENOUGH;
    }
}

void key_pace_follow(key_pace *self, xl_machine *machine, bool more_wait) {
    bool polls = machine->program_reads & (READ_SKSTAT | READ_KBCODE | READ_KBCODE_IN_IRQ);
    self->polls_for = polls ? POLL_FRAMES : self->polls_for - (self->polls_for > 0);
    self->frames++;
    if (self->is_pending) {
        follow_key(self, machine);
    }
    follow_handler(self, machine);
    bool is_due = self->looks_at_ch || self->frames % WATCH_PERIOD == 2;
    machine_watch_ch(machine, self->is_pending && more_wait && is_due);
}
