/*
 * The screen and keyboard of an OS that the user supplies: drawn on a terminal, or else what goes
 * to E: as a stream of text.
 */
#ifndef XL_CONSOLE_OS_CONSOLE_H
#define XL_CONSOLE_OS_CONSOLE_H

#include "xl/console/builtin_console.h"
#include "xl/console/display.h"
#include "xl/console/key_feeder.h"

typedef struct os_console {
    console *console;
    bool draws;
    display display;
    key_feeder key_feeder;
} os_console;

void os_console_open(os_console *self, console *streams, xl_machine *machine);
void os_console_close(os_console *self);

/* For OS_SERVICE_SHOWS and OS_SERVICE_WANTS_KEY. */
void os_console_serve(os_console *self, const xl_machine *machine);

/* Call once a frame. False when the user quits, or the OS waits for a key that can never come. */
bool os_console_work(os_console *self, xl_machine *machine);

#endif
