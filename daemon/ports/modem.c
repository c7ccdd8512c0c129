/* The `modem` port type: the exchange that connects the Hayes modem to the network. */
#include "core/modem/modem.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "daemon/net/dialer.h"
#include "daemon/ports/profile_file.h"
#include "daemon/ports/waiting_callers.h"
#include "host/memory.h"

enum {
    IDLE_CHECKS = 10, /* in one idle time */
    /* A caller who is sent this much is downloading, not sitting at a repeated prompt. */
    DOWNLOAD_BYTES_PER_SECOND = 4,
};

typedef struct modem_port {
    port port;
    const port_context *context;
    modem modem;
    modem_exchange exchange;
    waiting_callers waiting_callers;
    call *call;
    uv_timer_t timer; /* S7 while dialling; then a caller's limits */
    log_limit complaints, refusals;
    char *active_path; /* of the settings in force, which a real modem would keep through our
                          restart */
    modem_profile remembered;
    char *guard_path; /* of a mark that the guard is on, for the same reason */
    bool is_marked;

    net_dialer *dialer;
    dial_target target;

    uint64_t answered_ms, active_ms;
    uint64_t heard, sent; /* by `active_ms` */
} modem_port;

static modem_port *port_of(modem_exchange *exchange) {
    return OWNER_OF(exchange, modem_port, exchange);
}

static void connect_call(modem_port *self, call *next) {
    self->call = next;
    next->line_is_wanted = &self->exchange.caller_waits;
    self->exchange.far = &next->line;
}

static void hang_up(modem_exchange *exchange, const char *reason) {
    modem_port *self = port_of(exchange);
    uv_timer_stop(&self->timer);
    dialer_cancel(self->dialer);
    self->dialer = NULL;
    if (self->call != NULL) {
        call_close(self->call, self->context->powered ? reason : "the XL left");
    }
    self->call = NULL;
    exchange->far = NULL;
}

static void on_dialled(void *owner, net_stream *stream, int error) {
    modem_port *self = owner;
    self->dialer = NULL;
    uv_timer_stop(&self->timer);
    if (stream != NULL) {
        connect_call(self, call_open(self->context, stream, self->target.protocol, false));
        self->exchange.progress = DIAL_CONNECTED;
    } else {
        char target[ENDPOINT_TEXT_SIZE];
        endpoint_format(&self->target.address, target);
        log_limited(&self->complaints, "%s: cannot call %s: %s", self->context->name, target,
                    dialer_strerror(error));
        bool silent = error == UV_ETIMEDOUT || error == UV_EHOSTUNREACH || error == UV_ENETUNREACH;
        self->exchange.progress = silent ? DIAL_NO_ANSWER : DIAL_FAILED;
        self->exchange.progress = error == UV_ECONNREFUSED ? DIAL_BUSY : self->exchange.progress;
    }
    self->context->bell->ring(self->context->bell);
}

static void on_dial_overdue(uv_timer_t *timer) {
    modem_port *self = timer->data;
    dialer_cancel(self->dialer);
    on_dialled(self, NULL, UV_ETIMEDOUT);
}

/* Returns NULL, or why the number cannot be dialled. */
static const char *look_up(modem_port *self, const char *number) {
    const port_config *config = self->context->config;
    const phonebook_entry *entry = phonebook_find(self->context->phonebook, number);
    if (config->dial == DIAL_NONE) {
        return "dial = none forbids it";
    }
    if (entry != NULL) {
        self->target = entry->target;
    } else if (config->dial == DIAL_PHONEBOOK) {
        return "it is not in the phonebook, and dial = phonebook";
    } else if (dial_target_parse(&self->target, number) != NULL) {
        return "it is neither in the phonebook nor HOST[:PORT]";
    }
    if (self->target.protocol == PROTOCOL_AUTO) {
        self->target.protocol = (line_protocol)config->protocol;
    }
    return NULL;
}

static bool lists(modem_exchange *exchange, const char *number) {
    return phonebook_find(port_of(exchange)->context->phonebook, number) != NULL;
}

static void dial(modem_exchange *exchange, const char *number, unsigned seconds) {
    modem_port *self = port_of(exchange);
    const port_context *context = self->context;
    const char *fault = look_up(self, number);
    exchange->progress = fault ? DIAL_FAILED : DIAL_UNDER_WAY;
    if (fault != NULL) {
        log_limited(&self->complaints, "%s: cannot dial \"%s\": %s", context->name, number, fault);
        return;
    }
    self->dialer = dialer_start(context->streams,
                                &(dial_setup){&self->target.address, context->config->keepalive,
                                              context->bus_port, on_dialled, self});
    if (seconds > 0) {
        uv_timer_start(&self->timer, on_dial_overdue, 1000ULL * seconds, 0);
    }
}

static void check_limits(uv_timer_t *timer) {
    modem_port *self = timer->data;
    const port_config *config = self->context->config;
    uint64_t now = uv_now(timer->loop);
    uint64_t download = 1 + (uint64_t)config->idle_ms * DOWNLOAD_BYTES_PER_SECOND / 1000;
    if (call_bytes_heard(self->call) != self->heard ||
        self->call->bytes_out - self->sent > download) {
        self->active_ms = now;
        self->heard = call_bytes_heard(self->call);
        self->sent = self->call->bytes_out;
    }
    if (config->idle_ms > 0 && now - self->active_ms >= config->idle_ms) {
        call_cut(self->call, "the caller was idle");
    } else if (config->time_limit_ms > 0 && now - self->answered_ms >= config->time_limit_ms) {
        call_cut(self->call, "the time limit was reached");
    }
}

static void answer(modem_exchange *exchange) {
    modem_port *self = port_of(exchange);
    const port_config *config = self->context->config;
    connect_call(self, waiting_callers_take_waiting(&self->waiting_callers));
    self->answered_ms = self->active_ms = uv_now(self->timer.loop);
    self->heard = call_bytes_heard(self->call);
    self->sent = 0;

    uint64_t period = config->idle_ms;
    if (period == 0 || (config->time_limit_ms > 0 && config->time_limit_ms < period)) {
        period = config->time_limit_ms;
    }
    if (period > 0) {
        uv_timer_start(&self->timer, check_limits, period / IDLE_CHECKS + 1,
                       period / IDLE_CHECKS + 1);
    }
}

static void turn_away(modem_exchange *exchange) {
    modem_port *self = port_of(exchange);
    waiting_callers_dismiss_waiting(&self->waiting_callers, WAITING_CALLERS_BUSY,
                                    self->context->config->busy_text);
}

static bool save(modem_exchange *exchange, const modem_profile *profile) {
    return profile_file_write(port_of(exchange)->context->config->profile, profile);
}

static void mark_guard(modem_port *self, bool is_on) {
    if (is_on != self->is_marked) {
        self->is_marked = is_on;
        profile_file_mark_guard(self->guard_path, is_on);
    }
}

static void remember(modem_exchange *exchange, const modem_profile *active, bool is_guarded) {
    modem_port *self = port_of(exchange);
    mark_guard(self, is_guarded);
    modem_profile profile = *active;
    profile.registers[S_RING_COUNT] = 0;
    if (memcmp(&profile, &self->remembered, sizeof profile) != 0) {
        self->remembered = profile;
        profile_file_write(self->active_path, &profile);
    }
}

static void resume(port *base) {
    modem_port *self = OWNER_OF(base, modem_port, port);
    modem_profile profile;
    if (access(self->active_path, F_OK) == 0 && profile_file_read(self->active_path, &profile)) {
        self->modem.active = self->remembered = profile;
    }
    self->modem.guard.is_on = self->is_marked && self->modem.setup.guard;
}

static call *current_call(port *base) {
    modem_port *self = OWNER_OF(base, modem_port, port);
    return self->call != NULL ? self->call : self->waiting_callers.waiting;
}

static void guarded(modem_exchange *exchange, const char *line) {
    modem_port *self = port_of(exchange);
    log_limited(&self->refusals,
                "%s: refused %.80s, which may be a caller's text. The guard is on from an answered "
                "call until the Atari's RESET; %s.dial_guard = no turns it off",
                self->context->name, line, self->context->name);
}

/* A caller who has gone leaves the line to the next, who waits while the last bytes are read. */
static const char *why_busy(waiting_callers *entrance) {
    modem_port *self = OWNER_OF(entrance, modem_port, waiting_callers);
    if (self->modem.state == MODEM_OFF_HOOK) {
        return "the line is busy: the modem is off hook";
    }
    bool is_free =
        self->modem.state == MODEM_IDLE || (self->call != NULL && call_peer_has_gone(self->call));
    return is_free ? NULL : WAITING_CALLERS_BUSY;
}

static const char *why_unanswered(waiting_callers *entrance) {
    return modem_why_unanswered(&OWNER_OF(entrance, modem_port, waiting_callers)->modem);
}

static const waiting_callers_ops WAITING_CALLERS_OPS = {why_busy, why_unanswered};

static void power_changed(port *base) {
    modem_port *self = OWNER_OF(base, modem_port, port);
    if (!self->context->powered) {
        modem_power_off(&self->modem, "the XL left");
        self->remembered = self->modem.active;
        unlink(self->active_path);
        mark_guard(self, false);
        waiting_callers_dismiss_waiting(&self->waiting_callers, "the XL left",
                                        self->context->config->off_text);
    }
}

static void on_timer_closed(uv_handle_t *handle) {
    free(handle->data);
}

static void on_callers_closed(uv_handle_t *handle) {
    modem_port *self = OWNER_OF(handle, modem_port, waiting_callers.timer);
    uv_close((uv_handle_t *)&self->timer, on_timer_closed);
}

static void modem_close(port *base) {
    modem_port *self = OWNER_OF(base, modem_port, port);
    hang_up(&self->exchange, self->context->closing);
    free(self->active_path);
    free(self->guard_path);
    waiting_callers_close(&self->waiting_callers, on_callers_closed);
}

port *modem_port_open(const port_context *context) {
    const port_config *config = context->config;
    modem_profile saved;
    if (!profile_file_read(config->profile, &saved)) {
        return NULL;
    }
    modem_port *self = must_allocate(sizeof *self);
    self->port = (port){&self->modem.line, power_changed, modem_close, current_call, resume, NULL};
    self->context = context;
    self->exchange = (modem_exchange){.lists = lists,
                                      .dial = dial,
                                      .answer = answer,
                                      .turn_away = turn_away,
                                      .hang_up = hang_up,
                                      .save = save,
                                      .guarded = guarded,
                                      .remember = remember};
    modem_init(&self->modem,
               &(modem_setup){&self->exchange, context->clock_hz, "spcd " SPC_VERSION, config->init,
                              config->connect_speed, config->connect_delay_ms, config->quiet_ms,
                              config->dial_guard},
               &saved);
    self->active_path =
        must_format("%s%s", config->profile, *config->profile != '\0' ? ".active" : "");
    self->remembered =
        access(self->active_path, F_OK) == 0 ? (modem_profile){0} : self->modem.active;
    self->guard_path =
        must_format("%s%s", config->profile, *config->profile != '\0' ? ".guard" : "");
    self->is_marked = access(self->guard_path, F_OK) == 0;
    if (context->powered) { /* the configuration was reloaded under a running Atari */
        resume(&self->port);
        modem_profile_apply(&self->modem.active, config->init);
    }
    self->timer.data = self;
    uv_timer_init(context->streams->loop, &self->timer);
    if (!waiting_callers_open(&self->waiting_callers, context, &WAITING_CALLERS_OPS,
                              &self->exchange.caller_waits)) {
        modem_close(&self->port);
        return NULL;
    }
    self->port.listener = self->waiting_callers.listener;
    return &self->port;
}
