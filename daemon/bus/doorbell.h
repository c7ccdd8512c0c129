/* How a port or the spool tells the XL that something came from outside. */
#ifndef DAEMON_BUS_DOORBELL_H
#define DAEMON_BUS_DOORBELL_H

#include <stddef.h>

typedef struct doorbell {
    void (*ring)(struct doorbell *bell);
    /* When all that has changed is that a call or device on this port, with no input, now has some.
     */
    void (*ring_for_input)(struct doorbell *bell, size_t port);
} doorbell;

#endif
