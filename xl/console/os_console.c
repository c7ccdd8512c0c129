#include "xl/console/os_console.h"

#include <unistd.h>

enum {
    QUIT_KEY = 9
};

void os_console_open(os_console *self, console *streams, xl_machine *machine) {
    *self = (os_console){.console = streams,
                         .draws = streams->keyboard.is_terminal && isatty(STDOUT_FILENO)};
    streams->keyboard.decoder.knows_function_keys = true;
    machine_watch_console(machine);
    if (self->draws) {
        display_open(&self->display);
    }
}

void os_console_close(os_console *self) {
    if (self->draws) {
        display_close();
    }
    self->draws = false;
}

void os_console_serve(os_console *self, const xl_machine *machine) {
    bool shows = machine->service == OS_SERVICE_SHOWS;
    self->key_feeder.os_waits = !shows && machine->ram[OS_CH] == KEY_CODE_NONE;
    if (shows && !self->draws) {
        console_show(self->console, machine->service_byte);
    }
}

bool os_console_work(os_console *self, xl_machine *machine) {
    keyboard *keys = &self->console->keyboard;
    bool is_stuck = self->key_feeder.os_waits && keys->ended && keys->keys.count == 0 &&
                    !machine->chips.pokey.key_is_down && !self->key_feeder.pace.must_press_again;
    if (is_stuck || (keys->function_keys >> QUIT_KEY & 1)) {
        return false;
    }
    if (self->draws) {
        display_update(&self->display, machine);
    }
    key_feeder_work(&self->key_feeder, keys, machine);
    return true;
}
