#include "xl/console/builtin_console.h"

#include <stdio.h>
#include <unistd.h>

#include "core/text/atascii.h"

enum {
    END_OF_INPUT_KEY = 0x04 /* Ctrl-D */
};

void console_show(console *self, uint8_t character) {
    char text[TERMINAL_OUTPUT_MAX];
    terminal_encode(&self->screen, character, text);
    fputs(text, stdout);
}

static void edit_line(console *self, uint8_t key) {
    if (key == ATASCII_BACKSPACE && self->line_length == 0) {
        return;
    }
    if (key == ATASCII_BACKSPACE) {
        self->line_length--;
    } else {
        self->line[self->line_length++] = key;
        self->line_is_whole = key == ATASCII_EOL || self->line_length == CONSOLE_LINE_MAX;
    }
    if (self->keyboard.is_terminal) {
        self->screen.escaped = key != ATASCII_BACKSPACE;
        console_show(self, key);
    }
}

/* As on the Atari, a program gets nothing of a line until RETURN. */
static uint8_t get_from_line(console *self, uint8_t *byte) {
    while (!self->line_is_whole) {
        int key = keyboard_take(&self->keyboard);
        bool ended =
            key == KEYBOARD_ENDED || (key == END_OF_INPUT_KEY && self->keyboard.is_terminal);
        if (key == KEYBOARD_NONE_YET) {
            return HANDLER_NOT_YET;
        }
        if (ended && self->line_length == 0) {
            return CIO_END_OF_FILE;
        }
        edit_line(self, ended ? ATASCII_EOL : (uint8_t)key);
    }
    *byte = self->line[self->line_read++];
    if (self->line_read == self->line_length) {
        self->line_read = self->line_length = 0;
        self->line_is_whole = false;
    }
    return CIO_SUCCESS;
}

void console_open(console *self) {
    *self = (console){.screen.target = isatty(STDOUT_FILENO) ? TERMINAL_SCREEN : TERMINAL_FILE};
    keyboard_open(&self->keyboard);
}

void console_close(console *self) {
    fflush(stdout);
    keyboard_close(&self->keyboard);
}

uint8_t console_editor(console *self, xl_machine *machine, os_handler_entry entry) {
    uint8_t status = entry == HANDLER_SPECIAL ? CIO_NOT_IMPLEMENTED : CIO_SUCCESS;
    if (entry == HANDLER_PUT) {
        console_show(self, machine->cpu.a);
    } else if (entry == HANDLER_GET) {
        status = get_from_line(self, &machine->cpu.a);
        machine->ram[OS_CH] = keyboard_next_code(&self->keyboard);
    }
    return status;
}

uint8_t console_keyboard(console *self, xl_machine *machine, os_handler_entry entry) {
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

void console_update_key(const console *self, xl_machine *machine) {
    if (self->keyboard.keys.count > 0) {
        machine->ram[OS_CH] = keyboard_next_code(&self->keyboard);
    }
}
