/* What `serial` and `pty` share: a terminal's descriptor as a serial line, with bounded queues. */
#ifndef DAEMON_PORTS_TTY_LINE_H
#define DAEMON_PORTS_TTY_LINE_H

#include "daemon/ports/port.h"

typedef struct tty_line {
    serial_line line;
    const port_context *context;

    /* The descriptor failed or its other end closed. It is detached, but still the owner's. */
    void (*on_lost)(struct tty_line *tty, int error);
    void (*on_settings)(struct tty_line *tty); /* may be NULL */

    unsigned signals;
    line_settings settings;
    bool output_waits; /* the owner holds the transmitter */
    uint64_t last_write_ms;

    int descriptor; /* -1 while detached; what the Atari sends is then gone */
    uv_poll_t *poll;
    byte_queue input, output;
} tty_line;

void tty_line_init(tty_line *tty, const port_context *context, void (*on_lost)(tty_line *, int));
void tty_line_attach(tty_line *tty, int descriptor);
void tty_line_detach(tty_line *tty);

/* Rings the doorbell if they differ from before. */
void tty_line_set_signals(tty_line *tty, unsigned signals);

#endif
