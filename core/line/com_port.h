/*
 * RFC 2217, telnet's com port control, on a telnet codec that was started with PROTOCOL_RFC2217.
 *
 * Calling, the far port takes the 6551's settings and its lines come back. Answering, the client
 * is at the other end of a null-modem cable: each side's DTR is the other's DCD and DSR. A cable
 * has no rate of its own, so whatever the client sets is agreed to.
 */
#ifndef CORE_LINE_COM_PORT_H
#define CORE_LINE_COM_PORT_H

#include "core/card/line.h"
#include "core/line/telnet.h"

enum {
    COM_PORT_SETTINGS = 7
};

typedef struct com_port {
    telnet *codec;
    line_settings settings; /* the 6551's; the baud rate is 0 until it has given any */
    unsigned signals;
    bool suspended;
    unsigned error;      /* for the character at... */
    size_t error_offset; /* ...this place in the codec's data */

    uint32_t values[COM_PORT_SETTINGS]; /* as last sent to a server, or set by a client */
    bool has_begun;
    uint8_t modem_mask, line_mask, modem_state;
    bool told_of_break;
} com_port;

void com_port_start(com_port *port, telnet *codec);

/* Sends what has changed. Call after a change of `settings`, and whenever the codec has run. */
void com_port_update(com_port *port);

bool com_port_can_send(const com_port *port);

/* Call for each byte taken from the codec's data. Returns its LINE_ errors. */
unsigned com_port_take_errors(com_port *port);

#endif
