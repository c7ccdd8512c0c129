#include "xl/console/key_feeder.h"

enum {
    START_UP_FRAMES = 10,
    CONSOLE_FRAMES = 15,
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

/* As in atari800. */
static void press_function_key(key_feeder *self, xl_machine *machine, unsigned number) {
    static const uint8_t CONSOLE_KEYS[] = {
        [2] = CONSOLE_OPTION, [3] = CONSOLE_SELECT, [4] = CONSOLE_START};
    if (number < COUNT_OF(CONSOLE_KEYS)) {
        machine->chips.console_keys |= CONSOLE_KEYS[number];
        self->console_frames = CONSOLE_FRAMES;
    } else if (number == 5) {
        machine_reset(machine);
        self->frames_up = 0;
    } else if (number == 7) {
        chipset_press_break(&machine->chips);
    } else if (number == 6 || number == 8 || number == 10) {
        press(self, machine, number == 6 ? KEY_HELP : number == 8 ? KEY_CAPS : KEY_INVERSE);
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
    bool is_wanted = !self->awaits_program || self->os_waits || keys->is_terminal;
    return keys->keys.count > 0 && is_wanted && self->frames_up >= START_UP_FRAMES &&
           (is_free || (keys->is_terminal && has_waited));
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
        if (!keys->is_terminal && key >= 'a' && key <= 'z') {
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
    if (self->console_frames > 0 && --self->console_frames == 0) {
        chips->console_keys = 0;
    }
    if (self->lifted_lock != 0 && self->os_waits && !was_down) {
        machine->ram[OS_SHFLOK] |= self->lifted_lock;
        self->lifted_lock = 0;
    }
    for (unsigned number = 1; keys->function_keys != 0; number++) {
        if (keys->function_keys >> number & 1) {
            keys->function_keys &= ~(1U << number);
            press_function_key(self, machine, number);
        }
    }
    if (!was_down && !chips->pokey.key_is_down && listens) {
        type_next(self, keys, machine);
    }
}
