/* How a port or the spool tells the XL that something came from outside. */
#ifndef DAEMON_DOORBELL_H
#define DAEMON_DOORBELL_H

typedef struct doorbell {
    void (*ring)(struct doorbell *bell);
} doorbell;

#endif
