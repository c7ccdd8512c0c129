/* E: and K: of the built-in OS, on standard output and standard input. */
#ifndef XL_CONSOLE_BUILTIN_CONSOLE_H
#define XL_CONSOLE_BUILTIN_CONSOLE_H

#include "core/machine/machine.h"
#include "xl/console/keyboard.h"

enum {
    CONSOLE_LINE_MAX = 4096, /* of input; a longer line is handed over in pieces */
    HANDLER_NOT_YET = 0,     /* in place of a status: ask again */
};

typedef struct console {
    keyboard keyboard;
    terminal_encoder screen;
    bool line_is_whole;
    size_t line_length, line_read;
    uint8_t line[CONSOLE_LINE_MAX];
} console;

void console_open(console *self);
void console_close(console *self);
void console_show(console *self, uint8_t character);

/* Both take and give a byte in the CPU's A, and return the CIO status. */
uint8_t console_editor(console *self, xl_machine *machine, os_handler_entry entry);
uint8_t console_keyboard(console *self, xl_machine *machine, os_handler_entry entry);

/* Shows a waiting key in CH, where programs look before they ask K: for it. */
void console_update_key(const console *self, xl_machine *machine);

#endif
