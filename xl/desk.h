/*
 * The screen and keyboard of an OS that the user supplies: drawn on a terminal, or else what goes
 * to E: as a stream of text.
 */
#ifndef XL_DESK_H
#define XL_DESK_H

#include "xl/console.h"
#include "xl/display.h"
#include "xl/typist.h"

typedef struct desk {
    console *console;
    bool draws;
    display display;
    typist typist;
} desk;

void desk_open(desk *self, console *streams, xl_machine *machine);
void desk_close(desk *self);

/* For OS_SERVICE_SHOWS and OS_SERVICE_WANTS_KEY. */
void desk_serve(desk *self, const xl_machine *machine);

/* Call once a frame. False when the user quits, or the OS waits for a key that can never come. */
bool desk_work(desk *self, xl_machine *machine);

#endif
