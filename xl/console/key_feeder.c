#include "xl/console/key_feeder.h"

enum {
    START_UP_FRAMES = 10,
    PATIENCE_FRAMES = 30, /* a person's key then replaces the one that nothing has read */
    HOLD_FRAMES = 6,      /* for a program that polls POKEY, and may be slow to look */
    BOUNCE_FRAMES = 5,
    KEY_HELP = 0x11,
    KEY_INVERSE = 0x27,
    KEY_CAPS = 0x3C,
};

static void press(key_feeder *self, xl_machine *machine, uint8_t code) {
    pokey_press_key(&machine->chips.pokey, code);
    key_pace_pressed(&self->pace);
}

/* The keys that type no character. */
static void press_function_keys(key_feeder *self, keyboard *keys, xl_machine *machine) {
    static const uint8_t CODES[] = {
        [F_HELP] = KEY_HELP, [F_CAPS] = KEY_CAPS, [F_INVERSE] = KEY_INVERSE};
    for (unsigned number = 0; keys->function_keys != 0 && number < COUNT_OF(CODES); number++) {
        if (CODES[number] != 0 && keyboard_take_function(keys, number)) {
            press(self, machine, CODES[number]);
        }
    }
}

/* The same key again too soon is taken for a bounce. */
static bool would_bounce(const key_feeder *self, const xl_machine *machine, uint8_t code) {
    if (self->pace.leaves_ch) {
        return code == machine->chips.pokey.key_code && self->pace.frames < BOUNCE_FRAMES;
    }
    return code == machine->ram[OS_CH1] && machine->ram[OS_KEYDEL] != 0;
}

/* A program may put a key in CH by itself. */
static bool may_type(const key_feeder *self, const keyboard *keys, const xl_machine *machine) {
    const key_pace *pace = &self->pace;
    bool has_waited = pace->frames >= PATIENCE_FRAMES;
    bool is_free = !pace->is_pending && !would_bounce(self, machine, keyboard_next_code(keys)) &&
                   (machine->ram[OS_CH] == KEY_CODE_NONE || pace->leaves_ch || has_waited);
    bool is_wanted = !self->awaits_program || self->os_waits || keys->by_person;
    return keys->keys.count > 0 && is_wanted && self->frames_up >= START_UP_FRAMES &&
           (is_free || (keys->by_person && has_waited));
}

static void type_next(key_feeder *self, keyboard *keys, xl_machine *machine) {
    uint8_t last = machine->chips.pokey.key_code;
    if (self->pace.must_press_again) {
        if (self->frames_up >= START_UP_FRAMES && !would_bounce(self, machine, last)) {
            press(self, machine, last);
        }
    } else if (may_type(self, keys, machine)) {
        press(self, machine, keyboard_next_code(keys));
        int key = keyboard_take(keys);
        self->os_waits = false;
        if (!keys->by_person && key >= 'a' && key <= 'z') {
            self->lifted_lock |= machine->ram[OS_SHFLOK];
            machine->ram[OS_SHFLOK] = 0;
        }
    }
}

void key_feeder_program_starts(key_feeder *self) {
    self->awaits_program = false;
    self->frames_up = 0;
}

void key_feeder_work(key_feeder *self, keyboard *keys, xl_machine *machine) {
    xl_chipset *chips = &machine->chips;
    bool listens = (chips->pokey.irq_enable & IRQ_KEY) || self->pace.polls_for > 0;
    bool is_up = listens && chips->dma_control != 0;
    bool was_down = chips->pokey.key_is_down;
    key_pace_follow(&self->pace, machine, keys->keys.count > 0);
    chips->pokey.key_is_down &=
        self->pace.is_pending && self->pace.polls_for > 0 && self->pace.frames < HOLD_FRAMES;
    self->frames_up += is_up && self->frames_up < START_UP_FRAMES;
    if (self->lifted_lock != 0 && self->os_waits && !was_down) {
        machine->ram[OS_SHFLOK] |= self->lifted_lock;
        self->lifted_lock = 0;
    }
    press_function_keys(self, keys, machine);
    if (!was_down && !chips->pokey.key_is_down && listens) {
        type_next(self, keys, machine);
    }
}
