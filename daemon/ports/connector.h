/* One of the card's two connectors. It stays while ports are plugged in and out, and sees the
 * traffic. */
#ifndef DAEMON_PORTS_CONNECTOR_H
#define DAEMON_PORTS_CONNECTOR_H

#include "daemon/net/door.h"
#include "daemon/ports/port.h"

typedef struct port_connector {
    serial_line line;
    port_context context;
    port *port;
    spcd_config *opened_with; /* held, since the port may point into it */
    net_door door;
    log_limit brief_calls;
    line_settings settings;
    uint64_t bytes_in, bytes_out; /* to and from the Atari */
    void (*tap)(struct port_connector *self, bool inward, uint8_t byte);
    void *owner;
} port_connector;

/* Fill `context` in, less its configuration. Returns false, having logged why; it is then empty. */
bool connector_plug(port_connector *self, spcd_config *settings);
void connector_unplug(port_connector *self, const char *why);

/* For a configuration that the open port can take in its stride. */
void connector_use(port_connector *self, const spcd_config *settings);

/* Lets spcweb's callers reach whichever port is plugged in. Close it with door_close. */
void connector_open_door(port_connector *self, const control_config *control);

struct call *connector_call(const port_connector *self); /* or NULL */

#endif
