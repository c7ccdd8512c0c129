/*
 * What `server` and `client` share: a line wired straight to one call at a time. DSR is on, DCD
 * follows the call, and DTR falling ends it. Without a call, what the Atari sends is gone.
 */
#ifndef DAEMON_PORTS_DIRECT_LINE_H
#define DAEMON_PORTS_DIRECT_LINE_H

#include "daemon/ports/call.h"

typedef enum direct_event {
    DIRECT_CARRIER_LOST, /* the call may stay, for its unread bytes */
    DIRECT_NOTICED,      /* the program has left concurrent mode, and so sees that it is lost */
    DIRECT_DTR_FELL,     /* any call has been ended */
    DIRECT_DTR_ROSE,
} direct_event;

typedef struct direct_line {
    serial_line line;
    const port_context *context;
    void (*on_event)(struct direct_line *direct, direct_event event);
    call *call;
    line_settings settings;
    bool output_waits; /* a call is on its way, so the transmitter holds on */
} direct_line;

void direct_init(direct_line *direct, const port_context *context,
                 void (*on_event)(direct_line *direct, direct_event event));
void direct_connect(direct_line *direct, call *next); /* ends any call before it */
void direct_hang_up(direct_line *direct, const char *reason);
bool direct_has_carrier(const direct_line *direct);

#endif
