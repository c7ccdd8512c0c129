#include "xl/console/console.h"

#include <unistd.h>

static bool has_users_os(const xl_console *self) {
    return self->machine->os != os_builtin;
}

void console_open(xl_console *self, xl_machine *machine, bool has_transcript) {
    bool to_terminal = isatty(STDOUT_FILENO);
    self->machine = machine;
    keyboard_open(&self->keyboard);
    camera_open(&self->camera, machine);
    self->keyboard.decoder.knows_function_keys = has_users_os(self);
    self->draws = has_users_os(self) && self->keyboard.is_terminal && to_terminal;
    self->has_transcript = has_transcript;
    self->transcript.target = to_terminal ? TERMINAL_SCREEN : TERMINAL_FILE;
    self->display.f9_does = "Quit";
    if (has_users_os(self)) {
        machine_watch_console(machine);
    }
    if (self->draws) {
        fputs(TERMINAL_TAKE_SCREEN, stdout);
    }
}

void console_stop_drawing(xl_console *self) {
    if (self->draws) {
        fputs(TERMINAL_RETURN_SCREEN, stdout);
    }
    self->draws = false;
}

void console_close(xl_console *self) {
    console_stop_drawing(self);
    fflush(stdout);
    keyboard_close(&self->keyboard);
}

void console_restart(xl_console *self, bool awaits_program) {
    self->key_feeder = (key_feeder){.awaits_program = awaits_program};
    self->line = (typed_line){0};
    self->waits_for_key = false;
    self->display.layout = 0; /* a message may have been written over it */
    teletype_clear(&self->camera.teletype);
}

void console_show(xl_console *self, uint8_t character) {
    if (!has_users_os(self)) {
        teletype_put(&self->camera.teletype, character);
    }
    if (self->keyboard.is_raw) {
        putchar(character);
    } else if (self->has_transcript && !self->draws) {
        char text[TERMINAL_OUTPUT_MAX];
        terminal_encode(&self->transcript, character, text);
        fputs(text, stdout);
    }
}

void console_follow_os(xl_console *self) {
    bool shows = self->machine->service == OS_SERVICE_SHOWS;
    self->waits_for_key = self->key_feeder.os_waits =
        !shows && self->machine->ram[OS_CH] == KEY_CODE_NONE;
    if (shows) {
        console_show(self, self->machine->service_byte);
    }
}

static void press_buttons(xl_console *self) {
    static const unsigned BUTTONS[] = {
        [F_OPTION] = BUTTON_OPTION, [F_SELECT] = BUTTON_SELECT, [F_START] = BUTTON_START};
    for (unsigned number = F_OPTION; number <= F_START; number++) {
        if (keyboard_take_function(&self->keyboard, number)) {
            buttons_press(&self->buttons, &self->machine->chips, BUTTONS[number]);
        }
    }
    if (keyboard_take_function(&self->keyboard, F_BREAK)) {
        chipset_press_break(&self->machine->chips);
    }
}

static bool is_stuck(const xl_console *self) {
    return self->key_feeder.os_waits && keyboard_has_ended(&self->keyboard) &&
           !self->machine->chips.pokey.key_is_down && !self->key_feeder.pace.must_press_again;
}

console_wish console_work(xl_console *self, unsigned wired) {
    keyboard *keys = &self->keyboard;
    if (is_stuck(self) || keyboard_take_function(keys, F_LEAVE)) {
        return CONSOLE_QUITS;
    }
    bool resets = keyboard_take_function(keys, F_RESET);
    self->display.wants_dots ^= keyboard_take_function(keys, F_PICTURE);
    press_buttons(self);
    buttons_work(&self->buttons, &self->machine->chips, wired);
    camera_work(&self->camera);
    if (self->draws) {
        self->display.room = raw_terminal_size();
        display_update(&self->display, &self->camera, stdout);
    }
    if (has_users_os(self)) {
        key_feeder_work(&self->key_feeder, keys, self->machine);
    } else if (keys->keys.count > 0) {
        self->machine->ram[OS_CH] = keyboard_next_code(keys); /* where programs look first */
    }
    keys->function_keys = 0;
    return resets ? CONSOLE_RESETS : CONSOLE_GOES_ON;
}

bool console_has_had_keys(const xl_console *self) {
    const key_pace *pace = &self->key_feeder.pace;
    return self->keyboard.keys.count == 0 && self->keyboard.function_keys == 0 &&
           !pace->is_pending && !pace->must_press_again && buttons_are_at_rest(&self->buttons);
}
