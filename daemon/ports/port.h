/* A serial port's far side. A new type is a file here, its function below, and a row in
 * daemon/config/port_types.h. */
#ifndef DAEMON_PORTS_PORT_H
#define DAEMON_PORTS_PORT_H

#include "core/card/line.h"
#include "daemon/bus/doorbell.h"
#include "daemon/calls/history.h"
#include "daemon/config/config.h"
#include "daemon/net/listener.h"
#include "host/log.h"

/* What a port is given. It and all that it points to outlive the port. */
typedef struct port_context {
    const char *name; /* "r1" or "r2" */
    size_t index;
    const port_config *config;
    const phonebook *phonebook, *directory;
    call_history *calls;
    net_streams *streams;
    doorbell *bell;
    log_limit *brief_calls; /* which a stranger can make at will */
    uint32_t clock_hz;
    uint16_t bus_port;
    const char *closing; /* why, for the calls that a close ends */
    bool powered;        /* an XL has the card, so XL time passes */
} port_context;

typedef struct port {
    serial_line *line;
    void (*power_changed)(struct port *port);        /* may be NULL */
    void (*close)(struct port *port);                /* which frees it */
    struct call *(*current_call)(struct port *port); /* may be NULL */
    void (*resume)(struct port *port); /* may be NULL: the XL had the card before spcd restarted */
    const net_listener *listener;      /* NULL unless it listens */
    void (*take_caller)(struct port *port, net_stream *stream); /* NULL unless it takes calls */
} port;

/* All return NULL, having logged why. */
port *port_open(const port_context *context);
port *modem_port_open(const port_context *context);
port *serial_port_open(const port_context *context);
port *pty_port_open(const port_context *context);
port *server_port_open(const port_context *context);
port *client_port_open(const port_context *context);

/* The settings with the outputs that `force_on` holds on. */
line_settings port_forced_settings(const port_context *context, const line_settings *settings);

/* With the port's own type, if `chosen` has none or is NULL. */
terminal_kind port_terminal(const port_context *context, const terminal_kind *chosen);

#endif
