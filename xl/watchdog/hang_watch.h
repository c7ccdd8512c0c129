/*
 * Tells a machine that has hung with interrupts off, or in one that never ends, from one that works
 * or polls that way: no program reads a register or changes its memory.
 */
#ifndef XL_WATCHDOG_HANG_WATCH_H
#define XL_WATCHDOG_HANG_WATCH_H

#include "core/machine/machine.h"

enum {
    HANG_LIKELY_SECONDS = 5, /* of XL time */
    HANG_CERTAIN_SECONDS = 60,
};

typedef enum hang_verdict {
    HANG_NONE,
    HANG_LIKELY, /* given once for a hang */
    HANG_CERTAIN,
} hang_verdict;

typedef struct hang_watch {
    cycle_t second_began;
    unsigned seconds; /* in which nothing has happened */
    uint64_t memory;  /* a digest */
} hang_watch;

/* Call after each frame, with `program_reads` cleared before it. */
hang_verdict hang_watch_frame(hang_watch *self, const xl_machine *machine, uint32_t clock_hz);

#endif
