/*
 * Loads and starts a .xex file as DOS does, calling INITAD between its segments with the rest of
 * the file open on IOCB 1.
 */
#ifndef XL_MEDIA_PROGRAM_H
#define XL_MEDIA_PROGRAM_H

#include "core/machine/machine.h"
#include "core/machine/xex.h"

typedef struct program {
    const char *path;
    uint8_t *bytes;
    xex_reader reader;
    uint16_t first_address;
    bool has_begun, has_initialised, has_started;
} program;

/* Returns false, having said why. Close the program either way. */
bool program_open(program *self, const char *path);
void program_rewind(program *self); /* for a cold start */
void program_close(program *self);

/*
 * Call whenever the OS is ready. Once the program has returned, this has the OS exit. Returns
 * false, having said why, if the rest of the file is damaged.
 */
bool program_continue(program *self, xl_machine *machine);

/* Serves OS_SERVICE_PROGRAM. Gives a byte in the CPU's A, and returns the CIO status. */
uint8_t program_serve(program *self, xl_machine *machine, os_handler_entry entry);

#endif
