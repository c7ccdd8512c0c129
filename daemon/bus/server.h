/* Lets one XL at a time at the card, over the bus protocol. */
#ifndef DAEMON_BUS_SERVER_H
#define DAEMON_BUS_SERVER_H

#include "core/bus/session.h"
#include "daemon/config/config.h"
#include "daemon/net/listener.h"
#include "daemon/net/pending_streams.h"
#include "daemon/net/stay_awake.h"
#include "host/log.h"

enum {
    BUS_STRANGERS_MAX = 8, /* connections yet to say hello; one more ends the oldest */
    BUS_HELLO_TIMEOUT_MS = 10000,
};

typedef struct bus_server {
    bool card_is_on_sio;
    const spcd_config *settings;
    bus_card *card;  /* set it before the loop runs */
    spc_card *lends; /* the same card, if it has the fast path */
    void (*on_power)(struct bus_server *server, bool on);
    void (*on_resume)(struct bus_server *server); /* set it with `card` */

    net_listener *listener;
    net_stream *xl;
    bus_session session;
    stay_awake stay_awake;
    pending_streams strangers;
    uv_timer_t hello_timer;
    log_limit complaints;
} bus_server;

/* Returns false, having logged why. Stop it either way. */
bool bus_server_start(bus_server *server, net_streams *streams, const spcd_config *settings,
                      void (*on_power)(bus_server *server, bool on));
void bus_server_stop(bus_server *server);

/* Something has come to the card from outside. */
void bus_server_ring(bus_server *server);

/* Gives the XL a port's new input in place of a doorbell. False if it needs the doorbell. */
bool bus_server_send_ahead(bus_server *server, size_t port);

#endif
