/* Runs the XL against the wall clock, serving its host calls and listening to its cards. */
#ifndef XL_EMULATOR_H
#define XL_EMULATOR_H

#include "core/text/endpoint.h"
#include "xl/media/media.h"

typedef struct emulator_options {
    endpoint buses[MACHINE_SLOTS];
    size_t bus_count;
    bool bus_is_optional; /* it is the default, not the user's */
    const char *folder;   /* may be NULL */
    const char *program;  /* may be NULL */
    media_paths media;
    bool warp;
    bool pal;
    bool plain;     /* every register access crosses the bus, as Altirra's do */
    double seconds; /* of XL time; 0 for no limit */
} emulator_options;

/* Returns false, having said why, unless the program, the time or a signal ended it. */
bool emulator_run(const emulator_options *options);

#endif
