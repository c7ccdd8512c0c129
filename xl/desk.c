#include "xl/desk.h"

#include <unistd.h>

enum {
    QUIT_KEY = 9
};

void desk_open(desk *self, console *streams, xl_machine *machine) {
    *self =
        (desk){.console = streams, .draws = streams->keyboard.is_terminal && isatty(STDOUT_FILENO)};
    streams->keyboard.decoder.knows_function_keys = true;
    machine_watch_console(machine);
    if (self->draws) {
        display_open(&self->display);
    }
}

void desk_close(desk *self) {
    if (self->draws) {
        display_close();
    }
    self->draws = false;
}

void desk_serve(desk *self, const xl_machine *machine) {
    bool shows = machine->service == OS_SERVICE_SHOWS;
    self->typist.os_waits = !shows && machine->ram[OS_CH] == KEY_CODE_NONE;
    if (shows && !self->draws) {
        console_show(self->console, machine->service_byte);
    }
}

bool desk_work(desk *self, xl_machine *machine) {
    keyboard *keys = &self->console->keyboard;
    bool is_stuck = self->typist.os_waits && keys->ended && keys->keys.count == 0 &&
                    !machine->chips.pokey.key_is_down && !self->typist.pace.must_press_again;
    if (is_stuck || (keys->function_keys >> QUIT_KEY & 1)) {
        return false;
    }
    if (self->draws) {
        display_update(&self->display, machine);
    }
    typist_work(&self->typist, keys, machine);
    return true;
}
