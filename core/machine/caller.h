/* Calls into a machine's OS from C, as a program would make them, each run to its end. */
#ifndef CORE_MACHINE_CALLER_H
#define CORE_MACHINE_CALLER_H

#include "core/machine/machine.h"

enum {
    CALLER_BUFFER = 0x4000,
    CALLER_LIMIT_SECONDS = 100, /* of XL time */
    CALLER_CRASHED = -1,
    CALLER_HUNG = -2,
};

typedef struct cio_call {
    unsigned iocb;
    uint8_t command;
    uint8_t aux1, aux2; /* for OPEN and XIO; other commands leave the IOCB's alone */
    const char *name;   /* if given, it is the buffer */
    uint16_t buffer, length;
    uint8_t byte; /* for a PUT of length 0 */
} cio_call;

/* All return the status in Y, or CALLER_CRASHED or CALLER_HUNG. E:, K: and D: do nothing. */
int caller_boot(xl_machine *machine);
int caller_jsr(xl_machine *machine, uint16_t address);
int caller_cio(xl_machine *machine, const cio_call *call);

/* Only sets the call up, for a caller that runs the machine itself. */
void caller_start_cio(xl_machine *machine, const cio_call *call);

/* Lets time pass with interrupts on. Returns false on a crash or an interrupt that never ends. */
bool caller_idle(xl_machine *machine, cycle_t cycles);

#endif
