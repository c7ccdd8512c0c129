#include "daemon/sio/server.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "host/local_time.h"
#include "host/memory.h"

enum {
    MICROSECONDS = 1000000
};

cycle_t sio_server_now(const sio_server *self) {
    uint64_t time = uv_hrtime() / 1000;
    uint32_t hz = self->bus.adapter.clock_hz;
    return time / MICROSECONDS * hz + time % MICROSECONDS * hz / MICROSECONDS;
}

static void on_timer(uv_timer_t *timer) {
    sio_server_run(timer->data);
}

void sio_server_run(sio_server *self) {
    cycle_t now = sio_server_now(self);
    cycle_t next = self->transport->run(self->transport, now);
    uint64_t dropped = self->bus.adapter.relay.dropped;
    if (dropped != self->told_dropped) {
        self->told_dropped = dropped;
        log_limited(&self->complaints,
                    "sio: the Atari sends faster than its port takes; %" PRIu64
                    " bytes are lost so far",
                    dropped);
    }
    if (next == CYCLE_NEVER) {
        uv_timer_stop(&self->timer);
        return;
    }
    uv_update_time(self->timer.loop);
    uv_timer_start(&self->timer, on_timer,
                   (cycle_max(next, now + 1) - now + SIO_MILLISECOND - 1) / SIO_MILLISECOND, 0);
}

void sio_server_ring(sio_server *self) {
    if (self->bus.has_card) {
        adapter_ring(&self->bus.adapter);
        uv_timer_start(&self->timer, on_timer, 0, 0);
    }
}

void sio_server_claim(sio_server *self) {
    if (!self->on_power(self->owner, true)) {
        log_limited(&self->complaints,
                    "sio: refused the card to the computer at %s: an XL on the bus has it",
                    self->peer);
        return;
    }
    sio_bus_power_on(&self->bus, sio_server_now(self));
    if (self->bus.has_card) {
        log_info("sio: the computer at %s has the card", self->peer);
    } else {
        log_limited(&self->complaints, "sio: the card's ROM does not start; try spcd --self-test");
        self->on_power(self->owner, false);
    }
}

void sio_server_release(sio_server *self) {
    bool had_card = self->bus.has_card;
    sio_bus_power_off(&self->bus);
    if (had_card) {
        log_info("sio: the computer at %s left", self->peer);
        self->on_power(self->owner, false);
    }
}

static void on_claim(sio_bus *bus) {
    sio_server_claim(OWNER_OF(bus, sio_server, bus));
}

PRINTF_LIKE(1) static void complain_of_disk(const char *format, ...) {
    char text[LOG_LINE_MAX];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    log_error("sio: %s", text);
}

static void eject_disk(sio_server *self, size_t index) {
    if (self->disks[index] != NULL) {
        sio_bus_remove_drive(&self->bus, index);
        atr_file_close(self->disks[index]);
        free(self->disks[index]);
        self->disks[index] = NULL;
    }
}

static bool insert_disk(sio_server *self, size_t index, const char *path) {
    atr_file *disk = must_allocate(sizeof *disk);
    if (!atr_file_open(disk, path, complain_of_disk)) {
        free(disk);
        return false;
    }
    if (*disk->warning != '\0') {
        log_warning("sio: %s: %s", path, disk->warning);
    }
    self->disks[index] = disk;
    self->bus.drives[index] = &disk->drive;
    log_info("sio: D%zu: is %s%s", index + 1, path,
             disk->drive.geometry.is_protected ? ", protected" : "");
    return true;
}

/* All go out before any goes in, so that two can swap drives. */
bool sio_server_change_devices(sio_server *self, const sio_config *config) {
    bool inserted = true;
    self->bus.clock = config->clock ? local_time_now : NULL;
    for (size_t i = 0; i < SIO_DISKS; i++) {
        char resolved[PATH_MAX];
        if (self->disks[i] && (!realpath(config->disks[i], resolved) ||
                               strcmp(resolved, self->disks[i]->path) != 0)) {
            eject_disk(self, i);
        }
    }
    for (size_t i = 0; i < SIO_DISKS; i++) {
        inserted &= self->disks[i] != NULL || *config->disks[i] == '\0' ||
                    insert_disk(self, i, config->disks[i]);
    }
    return inserted;
}

sio_server *sio_server_open(uv_loop_t *loop, const spcd_config *settings, spc_card *card,
                            bool (*on_power)(void *owner, bool on), void *owner) {
    sio_server *self = must_allocate(sizeof *self);
    self->config = &settings->sio;
    self->on_power = on_power;
    self->owner = owner;
    self->timer.data = self;
    self->bus.claim = on_claim;
    uv_timer_init(loop, &self->timer);
    sio_bus_init(&self->bus, card, settings->card.slot, config_clock_hz(settings));
    if (sio_server_change_devices(self, self->config)) {
        self->transport =
            (*self->config->device != '\0' ? cable_transport_open : netsio_transport_open)(self);
    }
    if (self->transport == NULL) {
        sio_server_close(self);
        return NULL;
    }
    uv_timer_start(&self->timer, on_timer, 0, 0);
    return self;
}

static void on_closed(uv_handle_t *timer) {
    free(timer->data);
}

void sio_server_close(sio_server *self) {
    if (self->transport != NULL) {
        self->transport->close(self->transport);
    }
    for (size_t i = 0; i < SIO_DISKS; i++) {
        eject_disk(self, i);
    }
    uv_close((uv_handle_t *)&self->timer, on_closed);
}
