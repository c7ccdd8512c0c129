/* Loads and starts a .xex file as DOS does, calling INITAD between its segments. */
#ifndef XL_PROGRAM_H
#define XL_PROGRAM_H

#include "core/machine/machine.h"
#include "core/machine/xex.h"

typedef struct program {
    uint8_t *bytes;
    xex_reader reader;
    uint16_t first_address;
    bool has_begun, has_initialised, has_started;
} program;

/* Returns false, having said why. Close the program either way. */
bool program_open(program *self, const char *path);
void program_close(program *self);

/* Call whenever the OS is ready. Once the program has returned, this has the OS exit. */
void program_continue(program *self, xl_machine *machine);

#endif
