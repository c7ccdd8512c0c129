#include "daemon/service.h"

#include <signal.h>
#include <stdlib.h>

#include "daemon/bus_server.h"
#include "daemon/memory.h"
#include "daemon/model.h"
#include "daemon/ports/port.h"
#include "daemon/sio/server.h"
#include "daemon/spool.h"

static const int STOP_SIGNALS[] = {SIGINT, SIGTERM};

typedef struct service {
    uv_loop_t loop;
    net_streams streams;
    uv_signal_t signals[COUNT_OF(STOP_SIGNALS)];
    card_model model;
    bus_card *card;
    bus_server bus;
    sio_server *sio;
    doorbell bell;
    spool spool;
    press press;
    port_context contexts[CARD_PORTS];
    port *ports[CARD_PORTS];
} service;

/* When the XL leaves, the card loses power: DTR drops and the print job ends. */
static void set_power(service *self, bool on) {
    for (size_t i = 0; i < CARD_PORTS; i++) {
        self->contexts[i].powered = on;
    }
    if (!on) {
        self->card->ops->reset(self->card, CARD_POWER_OFF);
        spool_end_job(&self->spool);
    }
    for (size_t i = 0; i < CARD_PORTS; i++) {
        if (self->ports[i]->power_changed != NULL) {
            self->ports[i]->power_changed(self->ports[i]);
        }
    }
}

static void on_bus_power(bus_server *bus, bool on) {
    set_power(OWNER_OF(bus, service, bus), on);
}

static bool on_sio_power(void *owner, bool on) {
    service *self = owner;
    if (on && self->bus.xl != NULL) {
        return false;
    }
    self->bus.card_is_on_sio = on;
    set_power(self, on);
    return true;
}

static void ring(doorbell *bell) {
    service *self = OWNER_OF(bell, service, bell);
    bus_server_ring(&self->bus);
    if (self->sio != NULL) {
        sio_server_ring(self->sio);
    }
}

static bool open_sio(service *self, const spcd_config *settings) {
    if (config_has_sio(settings)) {
        self->sio = sio_server_open(&self->loop, settings, &self->model.spc, on_sio_power, self);
    }
    return self->sio != NULL || !config_has_sio(settings);
}

static void stop(service *self) {
    if (self->sio != NULL) {
        sio_server_close(self->sio);
        self->sio = NULL;
    }
    bus_server_stop(&self->bus);
    for (size_t i = 0; i < CARD_PORTS; i++) {
        if (self->ports[i] != NULL) {
            self->ports[i]->close(self->ports[i]);
        }
    }
    spool_stop(&self->spool);
    press_stop(&self->press);
    streams_stop(&self->streams);
    for (size_t i = 0; i < COUNT_OF(self->signals); i++) {
        uv_close((uv_handle_t *)&self->signals[i], NULL);
        signal(STOP_SIGNALS[i], SIG_IGN); /* a second one must not cut the last job short */
    }
}

static void on_stop_signal(uv_signal_t *handle, int number) {
    log_info("stopping on %s", number == SIGINT ? "SIGINT" : "SIGTERM");
    stop(handle->data);
}

static void catch_signals(service *self) {
    /* Both are errors of one write, and are handled there. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGHUP, SIG_IGN); /* closing a terminal must not cut calls and a print job off */
    for (size_t i = 0; i < COUNT_OF(self->signals); i++) {
        self->signals[i].data = self;
        uv_signal_init(&self->loop, &self->signals[i]);
        uv_signal_start(&self->signals[i], on_stop_signal, STOP_SIGNALS[i]);
    }
}

static bool plug_in_card(service *self, const spcd_config *settings) {
    static const char *const NAMES[CARD_PORTS] = {"r1", "r2"};
    card_wiring wiring = {
        .paper = *settings->printer.spool != '\0' ? &self->spool.paper : NULL,
    };
    for (size_t i = 0; i < CARD_PORTS; i++) {
        self->contexts[i] = (port_context){
            .name = NAMES[i],
            .config = &settings->ports[i],
            .phonebook = &settings->phonebook,
            .streams = &self->streams,
            .bell = &self->bell,
            .clock_hz = config_clock_hz(settings),
            .bus_port = listener_address(self->bus.listener)->port,
        };
        self->ports[i] = port_open(&self->contexts[i]);
        if (self->ports[i] == NULL) {
            return false;
        }
        wiring.lines[i] = self->ports[i]->line;
        wiring.paced[i] = settings->ports[i].pace == PACE_LINE;
    }
    self->bus.card = self->card = model_build(&self->model, settings, wiring);
    return true;
}

bool service_run(const spcd_config *settings) {
    service *self = must_allocate(sizeof *self);
    int error = uv_loop_init(&self->loop);
    if (error != 0) {
        log_error("cannot start the event loop: %s", uv_strerror(error));
        free(self);
        return false;
    }
    streams_start(&self->streams, &self->loop);
    self->bell.ring = ring;
    catch_signals(self);
    press_start(&self->press, &self->loop, settings);
    spool_start(&self->spool, &self->loop, &settings->printer, &self->bell, &self->press);
    bool started = bus_server_start(&self->bus, &self->streams, settings, on_bus_power) &&
                   plug_in_card(self, settings) && open_sio(self, settings);
    if (started) {
        log_info("spcd " SPC_VERSION " is ready");
    } else {
        stop(self);
    }
    uv_run(&self->loop, UV_RUN_DEFAULT);
    press_close(&self->press);
    uv_run(&self->loop, UV_RUN_DEFAULT);
    uv_loop_close(&self->loop);
    free(self);
    return started;
}
