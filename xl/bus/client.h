/* The XL's half of the bus protocol: a card that lives in a daemon, as a parallel bus device. */
#ifndef XL_BUS_CLIENT_H
#define XL_BUS_CLIENT_H

#include "xl/bus/fast_card.h"
#include "xl/bus/plain_card.h"

typedef struct bus_client {
    bus_link link;
    bool is_fast;
    fast_card fast;
    plain_card plain;
} bus_client;

typedef enum bus_attachment {
    BUS_ATTACHED,
    BUS_NO_DAEMON,
    BUS_REFUSED,
} bus_attachment;

/* Unless attached, the link's `fault` says why not. Close the link either way. */
bus_attachment bus_client_open(bus_client *client, const endpoint *address, bool plain);

/* For a card that is away. BUS_REFUSED means that it is no longer the same card. */
bus_attachment bus_client_reopen(bus_client *client, cycle_t now);

/* Call after each run of the machine. */
void bus_client_flush(bus_client *client, cycle_t now);

#endif
