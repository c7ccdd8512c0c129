/* E: and K: of the built-in OS. */
#ifndef XL_CONSOLE_BUILTIN_CONSOLE_H
#define XL_CONSOLE_BUILTIN_CONSOLE_H

#include "xl/console/console.h"

enum {
    HANDLER_NOT_YET = 0 /* in place of a status: ask again */
};

/* Both take and give a byte in the CPU's A, and return the CIO status. */
uint8_t builtin_editor(xl_console *self, os_handler_entry entry);
uint8_t builtin_keyboard(xl_console *self, os_handler_entry entry);

#endif
