/* One of the card's two connectors. It stays while ports are plugged in and out, and sees the
 * traffic. */
#ifndef DAEMON_PORTS_JACK_H
#define DAEMON_PORTS_JACK_H

#include "daemon/ports/port.h"

typedef struct jack {
    serial_line line;
    port_context context;
    port *port;
    spcd_config *opened_with; /* held, since the port may point into it */
    log_limit brief_calls;
    line_settings settings;
    uint64_t bytes_in, bytes_out; /* to and from the Atari */
    void (*tap)(struct jack *self, bool inward, uint8_t byte);
    void *owner;
} jack;

/* Fill `context` in, less its configuration. Returns false, having logged why; it is then empty. */
bool jack_plug(jack *self, spcd_config *settings);
void jack_unplug(jack *self, const char *why);

struct call *jack_call(const jack *self); /* or NULL */

#endif
