/* The card and disks on a serial bus, for atari800 or a real Atari. */
#ifndef DAEMON_SIO_SERVER_H
#define DAEMON_SIO_SERVER_H

#include <uv.h>

#include "core/sio/bus.h"
#include "daemon/config/config.h"
#include "host/atr_file.h"
#include "host/log.h"

typedef struct sio_server sio_server;

typedef struct sio_transport {
    cycle_t (*run)(struct sio_transport *self, cycle_t now); /* returns when to run it again */
    void (*close)(struct sio_transport *self);               /* which frees it */
} sio_transport;

struct sio_server {
    const sio_config *config;
    void *owner;

    /* Asks for the card, which may be refused; or gives it back. */
    bool (*on_power)(void *owner, bool on);

    sio_transport *transport;
    char peer[2 * ENDPOINT_TEXT_SIZE];
    uv_timer_t timer;
    log_limit complaints;
    uint64_t told_dropped;
    atr_file *disks[SIO_DISKS];
    sio_bus bus;
};

/* Returns NULL, having logged why. */
sio_server *sio_server_open(uv_loop_t *loop, const spcd_config *settings, spc_card *card,
                            bool (*on_power)(void *owner, bool on), void *owner);
void sio_server_close(sio_server *self);

/* Returns false, having logged why a drive is left empty. */
bool sio_server_change_devices(sio_server *self, const sio_config *config);

/* Something has come to the card from outside. */
void sio_server_ring(sio_server *self);

/* For the transports. The time is the wall clock's, in cycles. */
cycle_t sio_server_now(const sio_server *self);
void sio_server_run(sio_server *self);
void sio_server_claim(sio_server *self);
void sio_server_release(sio_server *self);

/* Both return NULL, having logged why. */
sio_transport *netsio_transport_open(sio_server *server);
sio_transport *cable_transport_open(sio_server *server);

#endif
