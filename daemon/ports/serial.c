/* The `serial` port type: a host device follows the 6551, and is reopened whenever it returns. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/ports/serial_device.h"
#include "daemon/ports/tty_line.h"
#include "host/log.h"
#include "host/memory.h"

enum {
    REOPEN_MS = 1000,
    POLL_MS = 20,   /* libserialport has no event for a change of the lines */
    PULSE_MS = 250, /* the least that DTR stays low or a break lasts, however fast the XL runs */
    BITS_IN_FLIGHT = 24, /* that a UART may hold when the kernel's queue is empty */
    CHANGES_MAX = 8,     /* that wait; a further one replaces the last */
};

typedef struct serial_port {
    port port;
    tty_line tty;
    serial_device device;
    uv_timer_t timer;
    int open_error;
    log_limit complaints;

    /* A change waits until what was sent before it has left the device. */
    line_settings changes[CHANGES_MAX];
    size_t change_count;
    uint64_t hold_until_ms;
} serial_port;

static void on_tick(uv_timer_t *timer);

static bool is_open(const serial_port *self) {
    return self->device.descriptor >= 0;
}

static void set_timer(serial_port *self) {
    bool polls =
        self->change_count > 0 || (self->tty.context->powered && self->device.port != NULL);
    uint64_t period = is_open(self) ? POLL_MS : REOPEN_MS;
    if (is_open(self) && !polls) {
        uv_timer_stop(&self->timer);
    } else if (!uv_is_active((uv_handle_t *)&self->timer) ||
               uv_timer_get_repeat(&self->timer) != period) {
        uv_timer_start(&self->timer, on_tick, period, period);
    }
}

static void on_lost(tty_line *tty, int error) {
    serial_port *self = OWNER_OF(tty, serial_port, tty);
    log_limited(&self->complaints, "%s: lost %s: %s; waiting for it to return", tty->context->name,
                tty->context->config->device, strerror(error));
    tty_line_detach(tty);
    serial_device_close(&self->device);
    self->open_error = ENOENT;
    self->change_count = 0;
    tty->output_waits = false;
    tty->signals = 0;
    tty->context->bell->ring(tty->context->bell);
    set_timer(self);
}

static bool may_change(const serial_port *self, uint64_t now) {
    uint32_t baud = self->device.applied.baud;
    uint64_t sent_at = self->tty.last_write_ms + (baud > 0 ? 1 + 1000 * BITS_IN_FLIGHT / baud : 0);
    return self->device.port == NULL ||
           (now >= self->hold_until_ms && now >= sent_at && self->tty.output.count == 0 &&
            serial_device_has_sent_all(&self->device));
}

static void apply_changes(serial_port *self) {
    uint64_t now = uv_now(self->timer.loop);
    while (self->change_count > 0 && may_change(self, now)) {
        const line_settings *old = &self->device.applied;
        line_settings next = self->changes[0];
        memmove(self->changes, &self->changes[1], --self->change_count * sizeof next);
        if ((old->dtr && !next.dtr) || (next.sending_break && !old->sending_break)) {
            self->hold_until_ms = now + PULSE_MS;
        }
        int error = serial_device_apply(&self->device, &next);
        if (error != 0) {
            log_limited(&self->complaints, "%s: %s does not take %u baud, %u bits: %s",
                        self->tty.context->name, self->tty.context->config->device,
                        (unsigned)next.baud, next.data_bits, strerror(error));
        }
    }
    self->tty.output_waits = self->change_count > 0;
    set_timer(self);
}

static void on_settings(tty_line *tty) {
    serial_port *self = OWNER_OF(tty, serial_port, tty);
    size_t count = self->change_count;
    const line_settings *last = count > 0 ? &self->changes[count - 1] : &self->device.applied;
    if (is_open(self) && tty->settings.baud != 0 && serial_settings_differ(last, &tty->settings)) {
        self->change_count += count < CHANGES_MAX;
        self->changes[self->change_count - 1] = tty->settings;
        apply_changes(self);
    }
}

static void read_lines(serial_port *self) {
    unsigned signals = 0;
    int error = serial_device_signals(&self->device, &signals);
    if (error != 0) {
        on_lost(&self->tty, error);
    } else {
        tty_line_set_signals(&self->tty, (signals & FORCE_INPUTS) |
                                             (self->tty.context->config->force_on & FORCE_INPUTS));
    }
}

static void try_to_open(serial_port *self) {
    const port_context *context = self->tty.context;
    int error = serial_device_open(&self->device, context->config->device);
    if (error == 0) {
        log_info("%s: opened %s", context->name, context->config->device);
        tty_line_attach(&self->tty, self->device.descriptor);
        on_settings(&self->tty);
        read_lines(self);
    } else if (error != self->open_error) {
        log_warning("%s: cannot open %s: %s%s; trying every second", context->name,
                    context->config->device,
                    error == ENOTTY  ? "not a serial device"
                    : error == EBUSY ? "another program has locked it"
                                     : strerror(error),
                    error == EACCES ? " (is this user in the group dialout?)" : "");
        self->open_error = error;
    }
    set_timer(self);
}

static void on_tick(uv_timer_t *timer) {
    serial_port *self = timer->data;
    bool output_waited = self->tty.output_waits;
    if (!is_open(self)) {
        try_to_open(self);
        return;
    }
    apply_changes(self);
    if (output_waited && !self->tty.output_waits) {
        self->tty.context->bell->ring(self->tty.context->bell);
    }
    read_lines(self);
}

static void power_changed(port *base) {
    serial_port *self = OWNER_OF(base, serial_port, port);
    if (is_open(self)) {
        read_lines(self);
    }
    set_timer(self);
}

static void on_closed(uv_handle_t *handle) {
    free(handle->data);
}

static void serial_close(port *base) {
    serial_port *self = OWNER_OF(base, serial_port, port);
    tty_line_detach(&self->tty);
    serial_device_close(&self->device);
    uv_close((uv_handle_t *)&self->timer, on_closed);
}

port *serial_port_open(const port_context *context) {
    serial_port *self = must_allocate(sizeof *self);
    self->port =
        (port){.line = &self->tty.line, .power_changed = power_changed, .close = serial_close};
    tty_line_init(&self->tty, context, on_lost);
    self->tty.on_settings = on_settings;
    self->timer.data = self;
    uv_timer_init(context->streams->loop, &self->timer);
    try_to_open(self);
    return &self->port;
}
