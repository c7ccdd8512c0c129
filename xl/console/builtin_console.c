#include "xl/console/builtin_console.h"

#include "core/text/atascii.h"

enum {
    END_OF_INPUT_KEY = 0x04 /* Ctrl-D */
};

static void edit_line(xl_console *self, uint8_t key) {
    if (key == ATASCII_BACKSPACE && self->line.length == 0) {
        return;
    }
    if (key == ATASCII_BACKSPACE) {
        self->line.length--;
    } else {
        self->line.keys[self->line.length++] = key;
        self->line.is_whole = key == ATASCII_EOL || self->line.length == CONSOLE_LINE_MAX;
    }
    if (self->keyboard.is_terminal) {
        self->transcript.escaped = key != ATASCII_BACKSPACE;
        console_show(self, key);
    } else {
        teletype_put(&self->camera.teletype, key);
    }
}

/* As on the Atari, a program gets nothing of a line until RETURN. */
static uint8_t get_from_line(xl_console *self, uint8_t *byte) {
    while (!self->line.is_whole) {
        int key = keyboard_take(&self->keyboard);
        bool ended =
            key == KEYBOARD_ENDED || (key == END_OF_INPUT_KEY && self->keyboard.is_terminal);
        if (key == KEYBOARD_NONE_YET) {
            return HANDLER_NOT_YET;
        }
        if (ended && self->line.length == 0) {
            return CIO_END_OF_FILE;
        }
        edit_line(self, ended ? ATASCII_EOL : (uint8_t)key);
    }
    *byte = self->line.keys[self->line.read++];
    if (self->line.read == self->line.length) {
        self->line.read = self->line.length = 0;
        self->line.is_whole = false;
    }
    return CIO_SUCCESS;
}

uint8_t builtin_editor(xl_console *self, os_handler_entry entry) {
    xl_machine *machine = self->machine;
    uint8_t status = entry == HANDLER_SPECIAL ? CIO_NOT_IMPLEMENTED : CIO_SUCCESS;
    if (entry == HANDLER_PUT) {
        console_show(self, machine->cpu.a);
    } else if (entry == HANDLER_GET) {
        status = get_from_line(self, &machine->cpu.a);
        machine->ram[OS_CH] = keyboard_next_code(&self->keyboard);
    }
    return status;
}

uint8_t builtin_keyboard(xl_console *self, os_handler_entry entry) {
    xl_machine *machine = self->machine;
    if (entry != HANDLER_GET) {
        return entry == HANDLER_PUT || entry == HANDLER_SPECIAL ? CIO_NOT_IMPLEMENTED : CIO_SUCCESS;
    }
    int key = keyboard_take(&self->keyboard);
    machine->ram[OS_CH] = keyboard_next_code(&self->keyboard);
    machine->cpu.a = key < 0 ? ATASCII_EOL : (uint8_t)key;
    if (key == KEYBOARD_NONE_YET) {
        return HANDLER_NOT_YET;
    }
    return key == KEYBOARD_ENDED ? CIO_END_OF_FILE : CIO_SUCCESS;
}
