/* An SIO2PC adapter. One that is absent or pulled is looked for every second. */
#include <errno.h>
#include <linux/serial.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "core/sio/cable.h"
#include "daemon/ports/serial_device.h"
#include "daemon/sio/server.h"
#include "host/memory.h"

enum {
    REOPEN_CYCLES = 1000 * SIO_MILLISECOND,
    LOOK_CYCLES = SIO_MILLISECOND, /* a line's change raises no event */
    LONGEST_LOOK_CYCLES = 5 * SIO_MILLISECOND,
    REST_PER_LOOK = 4, /* a USB adapter is asked over its bus, and the loop waits for that */
    DRAIN_CYCLES = 10 * SIO_MILLISECOND, /* for the stream's reply to leave at the old rate */
};

typedef struct cable_transport {
    sio_transport base;
    sio_server *server;
    serial_device device;
    uv_poll_t *watch;
    cycle_t reopen_at, wrote_at, look_at;
    int told_error;
    sio_cable cable;
} cable_transport;

static void on_watch_closed(uv_handle_t *watch) {
    free(watch);
}

static void close_device(cable_transport *self) {
    if (self->watch != NULL) {
        uv_close((uv_handle_t *)self->watch, on_watch_closed);
        self->watch = NULL;
    }
    serial_device_close(&self->device);
}

static void fail(cable_transport *self, int error) {
    close_device(self);
    if (error != self->told_error) {
        log_warning("sio: cannot use %s: %s; trying again every second",
                    self->server->config->device, strerror(error));
    }
    self->told_error = error;
    self->reopen_at = sio_server_now(self->server) + REOPEN_CYCLES;
    sio_server_release(self->server);
}

static int set_rate(cable_transport *self, uint32_t baud) {
    return serial_device_apply(
        &self->device,
        &(line_settings){
            .baud = baud, .data_bits = 8, .stop_half_bits = 2, .dtr = true, .rts = true});
}

static int look_at_line(cable_transport *self, cycle_t now) {
    static const unsigned LINES[] = {
        [SIO_LINE_RI] = LINE_RING, [SIO_LINE_DSR] = LINE_DSR, [SIO_LINE_CTS] = DEVICE_CTS};
    unsigned signals = 0;
    if (!self->cable.has_command_line) {
        return 0;
    }
    int error = serial_device_signals(&self->device, &signals);
    cycle_t cost = sio_server_now(self->server) - now;
    self->look_at =
        now + cost + cycle_min(cycle_max(REST_PER_LOOK * cost, LOOK_CYCLES), LONGEST_LOOK_CYCLES);
    cable_set_command_line(&self->cable, signals & LINES[self->server->config->command_line], now);
    return error;
}

static void on_readable(uv_poll_t *watch, int status, int events) {
    cable_transport *self = watch->data;
    uint8_t bytes[QUEUE_CAPACITY];
    cycle_t now = sio_server_now(self->server);
    (void)events;
    look_at_line(self, now);
    ssize_t count = read(self->device.descriptor, bytes, sizeof bytes);
    if (count > 0) {
        cable_receive(&self->cable, bytes, (size_t)count, now);
    } else if (status < 0 || count == 0 || errno != EAGAIN) {
        fail(self, EIO);
    }
    sio_server_run(self->server);
}

/* An FTDI adapter otherwise holds bytes for 16 ms, which is all the time that there is to answer.
 */
static void ask_for_low_latency(int descriptor) {
    struct serial_struct settings;
    if (ioctl(descriptor, TIOCGSERIAL, &settings) == 0) {
        settings.flags |= (int)ASYNC_LOW_LATENCY;
        ioctl(descriptor, TIOCSSERIAL, &settings);
    }
}

static void open_device(cable_transport *self) {
    const sio_config *config = self->server->config;
    int error = serial_device_open(&self->device, config->device);
    error = error != 0 ? error : set_rate(self, SIO_BAUD);
    if (error != 0) {
        fail(self, error);
        return;
    }
    bool has_line = config->command_line != SIO_LINE_NONE && self->device.port != NULL;
    ask_for_low_latency(self->device.descriptor);
    cable_start(&self->cable, &self->server->bus, has_line);
    self->told_error = 0;
    self->watch = must_allocate(sizeof *self->watch);
    uv_poll_init(self->server->timer.loop, self->watch, self->device.descriptor);
    self->watch->data = self;
    uv_poll_start(self->watch, UV_READABLE, on_readable);
    log_info("sio: opened %s%s", config->device, has_line ? "" : ", with no command line");
}

static int write_output(cable_transport *self, cycle_t now) {
    const uint8_t *bytes = NULL;
    size_t count = queue_span(&self->cable.output, &bytes);
    ssize_t written = count > 0 ? write(self->device.descriptor, bytes, count) : 0;
    if (written > 0) {
        queue_drop(&self->cable.output, (size_t)written);
        self->wrote_at = now;
    }
    return written < 0 && errno != EAGAIN ? errno : 0;
}

static cycle_t run(sio_transport *base, cycle_t now) {
    cable_transport *self = OWNER_OF(base, cable_transport, base);
    if (self->watch == NULL && now >= self->reopen_at) {
        open_device(self);
    }
    if (self->watch == NULL) {
        return self->reopen_at;
    }
    int error = now >= self->look_at ? look_at_line(self, now) : 0;
    cycle_t next = cable_run(&self->cable, now);
    error = error != 0 ? error : write_output(self, now);
    uint32_t baud = self->server->bus.wire.baud;
    if (error == 0 && baud != self->device.applied.baud &&
        (baud == SIO_BAUD || now >= self->wrote_at + DRAIN_CYCLES)) {
        error = set_rate(self, baud);
    }
    if (error != 0) {
        fail(self, error);
        return self->reopen_at;
    }
    next = self->cable.has_command_line ? cycle_min(next, self->look_at) : next;
    return self->cable.output.count > 0 ? cycle_min(next, now + LOOK_CYCLES) : next;
}

static void close_transport(sio_transport *base) {
    cable_transport *self = OWNER_OF(base, cable_transport, base);
    close_device(self);
    free(self);
}

sio_transport *cable_transport_open(sio_server *server) {
    cable_transport *self = must_allocate(sizeof *self);
    self->base = (sio_transport){run, close_transport};
    self->server = server;
    snprintf(server->peer, sizeof server->peer, "%s", server->config->device);
    open_device(self);
    return &self->base;
}
