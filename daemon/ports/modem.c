/* The `modem` port type: the exchange that connects the Hayes modem to the network. */
#include "core/modem/modem.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "daemon/modem/outgoing.h"
#include "daemon/modem/port_book.h"
#include "daemon/modem/profile_file.h"
#include "daemon/ports/call_notes.h"
#include "daemon/ports/waiting_callers.h"
#include "host/local_time.h"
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
    log_limit refusals;
    char *active_path; /* of the settings in force, which a real modem would keep through our
                          restart */
    modem_profile remembered;
    char *guard_path; /* of a mark that the guard is on, for the same reason */
    bool is_marked;

    port_book book;
    outgoing_call outgoing;

    uint64_t answered_ms, active_ms;
    uint64_t heard, sent; /* by `active_ms` */
} modem_port;

static modem_port *port_of(modem_exchange *exchange) {
    return OWNER_OF(exchange, modem_port, exchange);
}

static void connect_call(modem_port *self, call *next, const char *dialled) {
    self->call = next;
    call_note_beginning(next, dialled);
    next->line_is_wanted = &self->exchange.caller_waits;
    self->exchange.far = &next->line;
}

static void hang_up(modem_exchange *exchange, const char *reason) {
    modem_port *self = port_of(exchange);
    uv_timer_stop(&self->timer);
    outgoing_end(&self->outgoing);
    if (self->call != NULL) {
        call_close(self->call, self->context->powered ? reason : "the XL left");
    }
    self->call = NULL;
    exchange->far = NULL;
}

static void on_dialled(outgoing_call *outgoing, dial_progress outcome, net_stream *stream) {
    modem_port *self = OWNER_OF(outgoing, modem_port, outgoing);
    const dial_target *target = &outgoing->target;
    uv_timer_stop(&self->timer);
    if (stream != NULL) {
        connect_call(self,
                     call_open_outgoing(self->context, stream, target->protocol, &target->terminal),
                     self->modem.last_number);
    }
    self->exchange.progress = outcome;
    self->exchange.explanation = outgoing->explanation;
    self->context->bell->ring(self->context->bell);
}

static void on_dial_overdue(uv_timer_t *timer) {
    outgoing_time_out(&((modem_port *)timer->data)->outgoing);
}

static line_protocol protocol_in_force(const modem_port *self) {
    return modem_profile_protocol(&self->modem.active,
                                  (line_protocol)self->context->config->protocol);
}

static void dial(modem_exchange *exchange, const char *number, unsigned seconds) {
    modem_port *self = port_of(exchange);
    dial_target *target = &self->outgoing.target;
    const char *fault = port_book_resolve(&self->book, number, target);
    exchange->progress = fault ? DIAL_FAILED : DIAL_UNDER_WAY;
    exchange->explanation = NULL;
    if (fault != NULL) {
        log_limited(&self->outgoing.complaints, "%s: cannot dial \"%s\": %s", self->context->name,
                    number, fault);
        return;
    }
    target->protocol =
        target->protocol == PROTOCOL_AUTO ? protocol_in_force(self) : target->protocol;
    terminal_kind_fill(&target->terminal, &self->modem.active.extras.terminal);
    if (seconds > 0) {
        uv_timer_start(&self->timer, on_dial_overdue, 1000ULL * seconds, 0);
    }
    outgoing_start(&self->outgoing);
}

static void identify_caller(modem_exchange *exchange, char out[CALLER_ID_SIZE]) {
    const call_record *record = &port_of(exchange)->waiting_callers.waiting->record;
    calendar_time now = local_time_now();
    snprintf(out, CALLER_ID_SIZE, "DATE = %02u%02u\nTIME = %02u%02u\nNMBR = %s", now.month, now.day,
             now.hour, now.minute, record->address);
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
    connect_call(self, waiting_callers_take_waiting(&self->waiting_callers), "");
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

static void take_caller(port *base, net_stream *stream) {
    waiting_callers_add(&OWNER_OF(base, modem_port, port)->waiting_callers, stream);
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

static line_protocol callers_protocol(waiting_callers *entrance) {
    return protocol_in_force(OWNER_OF(entrance, modem_port, waiting_callers));
}

static const waiting_callers_ops WAITING_CALLERS_OPS = {why_busy, why_unanswered, callers_protocol};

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
    port_book_close(&self->book);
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
    self->port = (port){&self->modem.line, power_changed, modem_close,
                        current_call,      resume,        .take_caller = take_caller};
    self->context = context;
    self->exchange = (modem_exchange){.book = &self->book.book,
                                      .dial = dial,
                                      .answer = answer,
                                      .turn_away = turn_away,
                                      .hang_up = hang_up,
                                      .save = save,
                                      .guarded = guarded,
                                      .remember = remember,
                                      .identify_caller = identify_caller};
    self->outgoing = (outgoing_call){.context = context, .on_done = on_dialled};
    modem_init(&self->modem,
               &(modem_setup){&self->exchange, context->clock_hz, "spcd " SPC_VERSION, config->init,
                              config->connect_speed, config->connect_delay_ms, config->quiet_ms,
                              config->dial_guard, config->terminal},
               &saved);
    self->active_path = profile_file_sibling(config->profile, ".active");
    self->remembered =
        access(self->active_path, F_OK) == 0 ? (modem_profile){0} : self->modem.active;
    self->guard_path = profile_file_sibling(config->profile, ".guard");
    self->is_marked = access(self->guard_path, F_OK) == 0;
    if (context->powered) { /* the configuration was reloaded under a running Atari */
        resume(&self->port);
        modem_profile_apply(&self->modem.active, config->init);
    }
    self->timer.data = self;
    uv_timer_init(context->streams->loop, &self->timer);
    if (!waiting_callers_open(&self->waiting_callers, context, &WAITING_CALLERS_OPS,
                              &self->exchange) ||
        !port_book_open(&self->book, context)) {
        modem_close(&self->port);
        return NULL;
    }
    self->port.listener = self->waiting_callers.listener;
    return &self->port;
}
