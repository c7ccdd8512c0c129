/* The running daemon's parts, for the files that start, change and report on them. */
#ifndef DAEMON_SERVICE_PARTS_H
#define DAEMON_SERVICE_PARTS_H

#include "daemon/bus/server.h"
#include "daemon/control/server.h"
#include "daemon/ports/connector.h"
#include "daemon/printer/spool.h"
#include "daemon/service/card_builder.h"
#include "daemon/service/service.h"
#include "daemon/sio/server.h"

typedef struct service {
    const config_source *source;
    const spcd_config *first_settings; /* which hold for what only a restart changes */
    spcd_config *settings;
    uv_loop_t loop;
    net_streams streams;
    uv_signal_t signals[3];
    card_model model;
    bus_card *card;
    bus_server bus;
    sio_server *sio;
    doorbell bell;
    spool spool;
    render_queue render_queue;
    port_connector connectors[CARD_PORTS];
    call_history calls;
    control_server control;
} service;

/* wiring.c */
card_wiring service_wiring(service *self);

/* reload.c. Returns false, having logged why, with the old configuration still in force. */
bool service_reload(service *self);

/* daemon/control/requests.c */
bool service_serve_request(control_server *control, const char *request, FILE *out, int *watches);

/* daemon/control/status.c */
void service_print_status(const service *self, FILE *out);
void service_print_json(const service *self, FILE *out);

/* daemon/control/calls.c */
void service_print_calls(const service *self, bool as_json, FILE *out);

#endif
