#include "daemon/ports/waiting_callers.h"

#include <string.h>

#include "daemon/ports/call_notes.h"

enum {
    LONG_RING_MS = 1000 /* a caller who leaves sooner gave the Atari no chance */
};

static const char OFF[] = "the Atari is off";

static void on_deadline(uv_timer_t *timer);

static uint64_t now_ms(const waiting_callers *self) {
    return uv_now(self->timer.loop);
}

static uint64_t key_deadline(const waiting_callers *self) {
    return self->prompted_count > 0 ? self->prompted[0]->started_ms + WAITING_CALLERS_KEY_TIMEOUT_MS
                                    : UINT64_MAX;
}

static uint64_t ring_deadline(const waiting_callers *self) {
    unsigned timeout = self->context->config->ring_timeout_ms;
    return self->waiting != NULL && timeout > 0 ? self->waiting_since_ms + timeout : UINT64_MAX;
}

static void set_timer(waiting_callers *self) {
    uint64_t deadline =
        key_deadline(self) < ring_deadline(self) ? key_deadline(self) : ring_deadline(self);
    for (size_t i = 0; i < self->prompted_count; i++) {
        uint64_t due = self->prompted[i]->key_due_ms;
        deadline = due != 0 && due < deadline ? due : deadline;
    }
    uv_timer_stop(&self->timer);
    if (deadline != UINT64_MAX) {
        uv_timer_start(&self->timer, on_deadline,
                       deadline > now_ms(self) ? deadline - now_ms(self) : 0, 0);
    }
}

static void set_waiting(waiting_callers *self, call *caller) {
    self->waiting = caller;
    self->waiting_since_ms = now_ms(self);
    self->exchange->caller_waits = self->exchange->caller_is_new = caller != NULL;
    self->context->bell->ring(self->context->bell);
    set_timer(self);
}

static call *take_prompted(waiting_callers *self, const call *caller) {
    size_t place = 0;
    while (self->prompted[place] != caller) {
        place++;
    }
    call *taken = self->prompted[place];
    for (self->prompted_count--; place < self->prompted_count; place++) {
        self->prompted[place] = self->prompted[place + 1];
    }
    set_timer(self);
    return taken;
}

static void dismiss(call *caller, const char *why, const char *text) {
    call_say(caller, text);
    call_close(caller, why);
}

call *waiting_callers_take_waiting(waiting_callers *self) {
    call *caller = self->waiting;
    caller->watcher = NULL;
    set_waiting(self, NULL);
    return caller;
}

static void explain_ringing(waiting_callers *self) {
    const char *why = self->ops->why_unanswered(self);
    if (why != NULL) {
        log_limited(&self->explanations, "%s: %s was not answered: %s", self->context->name,
                    self->waiting->stream->peer_text, why);
    }
}

void waiting_callers_dismiss_waiting(waiting_callers *self, const char *why, const char *text) {
    if (self->waiting != NULL) {
        dismiss(waiting_callers_take_waiting(self), why, text);
    }
}

static void judge_keys(waiting_callers *self);

static void on_deadline(uv_timer_t *timer) {
    waiting_callers *self = OWNER_OF(timer, waiting_callers, timer);
    if (now_ms(self) >= ring_deadline(self)) {
        explain_ringing(self);
        waiting_callers_dismiss_waiting(self, "no answer", self->context->config->no_answer_text);
    }
    judge_keys(self);
    while (now_ms(self) >= key_deadline(self)) {
        call_close(take_prompted(self, self->prompted[0]), "no key was pressed");
    }
    set_timer(self);
}

static void watch_waiting(call *caller) {
    waiting_callers *self = caller->owner;
    if (call_peer_has_gone(caller)) {
        if (now_ms(self) >= self->waiting_since_ms + LONG_RING_MS) {
            explain_ringing(self);
        }
        waiting_callers_dismiss_waiting(self, "the peer hung up", "");
    }
}

/* Returns NULL, or why no call can ring now. */
static const char *obstacle(waiting_callers *self) {
    if (self->waiting != NULL) {
        watch_waiting(self->waiting);
    }
    if (!self->context->powered) {
        return OFF;
    }
    return self->waiting != NULL ? WAITING_CALLERS_BUSY : self->ops->why_busy(self);
}

static const char *text_for(const waiting_callers *self, const char *why) {
    return why == OFF ? self->context->config->off_text : self->context->config->busy_text;
}

static void ring_for(waiting_callers *self, call *caller) {
    caller->watcher = watch_waiting;
    call_note_ringing(caller);
    set_waiting(self, caller);
}

static void take_key(waiting_callers *self, call *caller) {
    const char *why = obstacle(self);
    take_prompted(self, caller);
    if (why == NULL) {
        ring_for(self, caller);
    } else {
        dismiss(caller, why, text_for(self, why));
    }
}

/* After more than a key the prompt stays, for a person who typed a whole line. */
static void judge_keys(waiting_callers *self) {
    for (size_t i = self->prompted_count; i-- > 0;) {
        call *caller = self->prompted[i];
        if (caller->key_due_ms == 0 || now_ms(self) < caller->key_due_ms) {
            continue;
        }
        bool is_key = caller->key_bytes <= WAITING_CALLERS_KEY_BYTES;
        caller->key_due_ms = caller->key_bytes = 0;
        if (is_key) {
            take_key(self, caller);
        }
    }
}

static void watch_prompted(call *caller) {
    waiting_callers *self = caller->owner;
    if (call_peer_has_gone(caller)) {
        call_close(take_prompted(self, caller), "the peer hung up");
    } else if (call_bytes_heard(caller) > 0) {
        for (; call_bytes_heard(caller) > 0; call_discard_input(caller)) {
            caller->key_bytes += call_bytes_heard(caller);
        }
        caller->key_due_ms = now_ms(self) + WAITING_CALLERS_KEY_PAUSE_MS;
        set_timer(self);
    }
}

static void prompt(waiting_callers *self, call *caller) {
    if (self->prompted_count == WAITING_CALLERS_PROMPTED_MAX) {
        call_close(take_prompted(self, self->prompted[0]),
                   "too many callers were at the key prompt");
    }
    caller->watcher = watch_prompted;
    call_say(caller, self->context->config->key_text);
    self->prompted[self->prompted_count++] = caller;
    set_timer(self);
}

void waiting_callers_add(waiting_callers *self, net_stream *stream) {
    const port_config *config = self->context->config;
    if (!caller_filter_admits(&self->caller_filter, stream)) {
        return;
    }
    const char *why = obstacle(self);
    if (why != NULL) {
        caller_filter_turn_away(&self->caller_filter, stream, why, text_for(self, why));
        return;
    }
    call *caller = call_open_incoming(self->context, stream, self->ops->protocol(self));
    caller->owner = self;
    (*config->key_text != '\0' ? prompt : ring_for)(self, caller);
}

static void on_connection(void *owner, net_stream *stream) {
    waiting_callers_add(owner, stream);
}

bool waiting_callers_open(waiting_callers *self, const port_context *context,
                          const waiting_callers_ops *ops, modem_exchange *exchange) {
    const port_config *config = context->config;
    memset(self, 0, sizeof *self);
    self->context = context;
    self->ops = ops;
    self->exchange = exchange;
    caller_filter_init(&self->caller_filter, context, config->rate_limit);
    uv_timer_init(context->streams->loop, &self->timer);
    if (config->listen.host[0] == '\0') {
        return true;
    }
    self->listener = listener_open(
        context->streams, &(listener_setup){context->name, &config->listen, config->keepalive,
                                            on_connection, self, &config->proxy});
    return self->listener != NULL;
}

void waiting_callers_close(waiting_callers *self, uv_close_cb on_closed) {
    listener_close(self->listener);
    waiting_callers_dismiss_waiting(self, self->context->closing, self->context->config->off_text);
    while (self->prompted_count > 0) {
        call_close(take_prompted(self, self->prompted[0]), self->context->closing);
    }
    uv_close((uv_handle_t *)&self->timer, on_closed);
}
