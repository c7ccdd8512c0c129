/* The one list of port types: each one's constant, its word, and the function that opens it. */
#ifndef DAEMON_CONFIG_PORT_TYPES_H
#define DAEMON_CONFIG_PORT_TYPES_H

#define PORT_TYPES(X)                                                                              \
    X(PORT_MODEM, "modem", modem_port_open)                                                        \
    X(PORT_SERVER, "server", server_port_open)                                                     \
    X(PORT_CLIENT, "client", client_port_open)                                                     \
    X(PORT_SERIAL, "serial", serial_port_open)                                                     \
    X(PORT_PTY, "pty", pty_port_open)                                                              \
    X(PORT_LOOPBACK, "loopback", plug_port_open)                                                   \
    X(PORT_NONE, "none", plug_port_open)

#define PORT_CONSTANT(constant, word, open) constant,

typedef enum port_kind {
    PORT_TYPES(PORT_CONSTANT)
} port_kind;

#endif
