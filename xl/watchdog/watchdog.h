/* Cold-starts an Atari that has crashed or stopped answering, and less often if that is no help. */
#ifndef XL_WATCHDOG_WATCHDOG_H
#define XL_WATCHDOG_WATCHDOG_H

#include "core/line/call_watch.h"
#include "xl/atari.h"

typedef enum watchdog_state {
    WATCHDOG_WATCHES,
    WATCHDOG_AWAITS_SHOT,
    WATCHDOG_AWAITS_TIME,
} watchdog_state;

/* All zeros is the start. Times are seconds of the XL's. */
typedef struct watchdog {
    watchdog_state state;
    call_watch calls;
    uint64_t shot;
    uint64_t starts; /* the Atari's, as last seen */
    double started_at, failed_at;
    double least_gap; /* between the last start and the next */
} watchdog;

/* Call once a frame. `has_console` says that somebody has the screen before them. */
void watchdog_work(watchdog *self, atari *xl, bool has_console);

#endif
