#include "daemon/service/service.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>

#include "daemon/service/parts.h"
#include "daemon/service/systemd_notify.h"
#include "host/memory.h"

static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};

/* When the XL leaves, the card loses power: DTR drops and the print job ends. */
static void set_power(service *self, bool on) {
    for (size_t i = 0; i < CARD_PORTS; i++) {
        self->connectors[i].context.powered = on;
    }
    if (!on) {
        self->card->ops->reset(self->card, CARD_POWER_OFF);
        spool_end_job(&self->spool);
    }
    for (size_t i = 0; i < CARD_PORTS; i++) {
        port *far = self->connectors[i].port;
        if (far->power_changed != NULL) {
            far->power_changed(far);
        }
    }
}

static void on_bus_power(bus_server *bus, bool on) {
    set_power(OWNER_OF(bus, service, bus), on);
}

static void on_bus_resume(bus_server *bus) {
    service *self = OWNER_OF(bus, service, bus);
    for (size_t i = 0; i < CARD_PORTS; i++) {
        port *far = self->connectors[i].port;
        if (far->resume != NULL) {
            far->resume(far);
        }
    }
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

static void ring_for_input(doorbell *bell, size_t index) {
    if (!bus_server_send_ahead(&OWNER_OF(bell, service, bell)->bus, index)) {
        ring(bell);
    }
}

static bool open_sio(service *self, const spcd_config *settings) {
    if (config_has_sio(settings)) {
        self->sio = sio_server_open(&self->loop, settings, &self->model.spc, on_sio_power, self);
    }
    return self->sio != NULL || !config_has_sio(settings);
}

static void stop(service *self) {
    notify_manager("STOPPING=1");
    control_stop(&self->control);
    if (self->sio != NULL) {
        sio_server_close(self->sio);
        self->sio = NULL;
    }
    bus_server_stop(&self->bus);
    for (size_t i = 0; i < CARD_PORTS; i++) {
        door_close(&self->connectors[i].door);
        connector_unplug(&self->connectors[i], "spcd stopped");
    }
    call_hooks_stop(&self->calls.hooks);
    spool_stop(&self->spool);
    render_queue_stop(&self->render_queue);
    streams_stop(&self->streams);
    for (size_t i = 0; i < COUNT_OF(self->signals); i++) {
        uv_close((uv_handle_t *)&self->signals[i], NULL);
        signal(SIGNALS[i], SIG_IGN); /* a second one must not cut the last job short */
    }
}

static void on_signal(uv_signal_t *handle, int number) {
    if (number == SIGHUP) {
        service_reload(handle->data);
        return;
    }
    log_info("stopping on %s", number == SIGINT ? "SIGINT" : "SIGTERM");
    stop(handle->data);
}

static void catch_signals(service *self) {
    /* Both are errors of one write, and are handled there. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    for (size_t i = 0; i < COUNT_OF(self->signals); i++) {
        self->signals[i].data = self;
        uv_signal_init(&self->loop, &self->signals[i]);
        uv_signal_start(&self->signals[i], on_signal, SIGNALS[i]);
    }
}

static void tap(port_connector *connector, bool inward, uint8_t byte) {
    service *self = connector->owner;
    control_show_byte(&self->control, (int)connector->context.index, inward, byte);
}

static bool plug_in_card(service *self, spcd_config *settings) {
    static const char *const NAMES[CARD_PORTS] = {"r1", "r2"};
    for (size_t i = 0; i < CARD_PORTS; i++) {
        self->connectors[i] = (port_connector){.tap = tap, .owner = self};
        self->connectors[i].context = (port_context){
            .name = NAMES[i],
            .index = i,
            .streams = &self->streams,
            .calls = &self->calls,
            .bell = &self->bell,
            .clock_hz = config_clock_hz(settings),
            .bus_port = listener_address(self->bus.listener)->port,
        };
        if (!connector_plug(&self->connectors[i], settings)) {
            return false;
        }
        if (self->control.path != NULL) {
            connector_open_door(&self->connectors[i], &settings->control);
        }
    }
    self->bus.card = self->card = card_builder_make(&self->model, settings, service_wiring(self));
    self->bus.lends = settings->card.model == MODEL_SPC ? &self->model.spc : NULL;
    self->bus.on_resume = on_bus_resume;
    return true;
}

bool service_run(spcd_config *settings, const config_source *source) {
    service *self = must_allocate(sizeof *self);
    int error = uv_loop_init(&self->loop);
    if (error != 0) {
        log_error("cannot start the event loop: %s", uv_strerror(error));
        free(self);
        return false;
    }
    streams_start(&self->streams, &self->loop);
    self->source = source;
    self->first_settings = self->settings = config_hold(settings);
    self->bell = (doorbell){ring, ring_for_input};
    self->control.serve = service_serve_request;
    control_start(&self->control, &self->loop, settings->control.socket);
    catch_signals(self);
    prctl(PR_CAP_AMBIENT, PR_CAP_AMBIENT_CLEAR_ALL, 0, 0, 0); /* children get none of the unit's */
    call_hooks_start(&self->calls.hooks, &self->loop, settings);
    render_queue_start(&self->render_queue, &self->loop, settings);
    spool_start(&self->spool, &self->loop, &settings->printer, &self->bell, &self->render_queue);
    bool started = bus_server_start(&self->bus, &self->streams, settings, on_bus_power) &&
                   plug_in_card(self, settings) && open_sio(self, settings);
    if (started) {
        log_info("spcd " SPC_VERSION " is ready");
        notify_manager("READY=1");
    } else {
        stop(self);
    }
    uv_run(&self->loop, UV_RUN_DEFAULT);
    render_queue_close(&self->render_queue);
    call_hooks_close(&self->calls.hooks);
    uv_run(&self->loop, UV_RUN_DEFAULT);
    uv_loop_close(&self->loop);
    spool_close(&self->spool);
    call_history_free(&self->calls);
    config_free(self->settings);
    free(self);
    return started;
}
