/* The modem's calls: ringing, connecting, data, and hanging up. */
#include "core/modem/modem_internal.h"
#include "core/text/atascii.h"

enum {
    RING_ON_MS = 2000,
    RING_PERIOD_MS = 6000,
    AUTO_ANSWER_MS = 500,    /* into the ring */
    LINE_END_GRACE_MS = 125, /* in which a command's trailing line end does not abort its dial */
    READING_MS = 1000,
    TURNAROUND_CHARACTERS = 4,
    STEADY_GUARD_TIME = 5, /* fiftieths of a second: several batches */
    XON = 0x11,
    XOFF = 0x13,
    FLOW_XON_XOFF = 4,
};

/* What &D makes DTR falling do. */
enum {
    DTR_IGNORED,
    DTR_ESCAPES,
    DTR_HANGS_UP,
    DTR_RESETS,
};

static modem *modem_of(const serial_line *line) {
    return OWNER_OF(line, modem, line);
}

static serial_line *far_line(const modem *self) {
    return self->setup.exchange->far;
}

static bool dtr_allows_calls(const modem *self) {
    return self->settings.dtr || self->active.options[OPTION_DTR] < DTR_HANGS_UP;
}

static void wait_for_loss_to_be_noticed(modem *self) {
    if (self->settings.needs_carrier && self->active.options[OPTION_DCD] != 0) {
        self->unnoticed_until = self->now + modem_cycles(self, LINE_UNNOTICED_MS);
    }
}

static void lose_call(modem *self, const char *reason, modem_result result) {
    wait_for_loss_to_be_noticed(self);
    modem_hang_up(self, reason);
    modem_report(self, result);
}

/* The times at which things happen; CYCLE_NEVER for what is not pending. */

static cycle_t answer_time(const modem *self) {
    const uint8_t *s = self->active.registers;
    bool due = self->ringing && s[S_ANSWER_RING] > 0 && s[S_RING_COUNT] >= s[S_ANSWER_RING];
    return dtr_allows_calls(self) && due ? self->ring_at + modem_cycles(self, AUTO_ANSWER_MS)
                                         : CYCLE_NEVER;
}

static cycle_t ring_time(const modem *self) {
    if (self->state != MODEM_IDLE || !self->setup.exchange->caller_waits) {
        return CYCLE_NEVER;
    }
    cycle_t first =
        cycle_max(self->quiet_until, cycle_max(self->unnoticed_until, self->guard.busy_until));
    return self->ringing ? self->ring_at + modem_cycles(self, RING_PERIOD_MS) : first;
}

static cycle_t ring_end_time(const modem *self) {
    cycle_t end = self->ring_at + modem_cycles(self, RING_ON_MS);
    return self->ringing && self->now < end ? end : CYCLE_NEVER;
}

static cycle_t connect_time(const modem *self) {
    cycle_t delay = modem_cycles(self, self->setup.connect_delay_ms);
    return self->state == MODEM_CONNECTING ? self->state_since + delay : CYCLE_NEVER;
}

static cycle_t inactivity_time(const modem *self) {
    cycle_t limit = modem_cycles(self, 10000ULL * self->active.registers[S_INACTIVITY]);
    bool timed = self->state == MODEM_ONLINE && limit > 0;
    return timed ? cycle_max(self->last_sent_at, self->last_read_at) + limit : CYCLE_NEVER;
}

/* While the Atari is working through the modem's own words, a call's data is not being ignored. */
static cycle_t far_resume_time(const modem *self) {
    cycle_t end = self->last_read_at + modem_cycles(self, READING_MS);
    return self->output.count > 0 && self->now < end ? end : CYCLE_NEVER;
}

static void watch_for_callers(modem *self) {
    uint8_t *count = &self->active.registers[S_RING_COUNT];
    modem_exchange *exchange = self->setup.exchange;
    if (self->ringing && (!exchange->caller_waits || exchange->caller_is_new)) {
        self->ringing = false;
        self->quiet_until = self->now + modem_cycles(self, self->setup.quiet_ms);
        *count = 0;
        if (self->output.count == self->ring_length) {
            queue_clear(&self->output); /* unread, it would later pass for a caller */
        }
    }
    if (self->now >= ring_time(self)) {
        if (self->guard.is_on && !self->ringing) {
            modem_start_line(self); /* an unfinished line of text would swallow the board's ATA */
        }
        self->ringing = true;
        exchange->caller_is_new = false;
        self->ring_at = self->now;
        *count = (uint8_t)(*count + (*count < UINT8_MAX));
        if (self->settings.dtr && (*count == 1 || self->output.count == 0)) {
            bool alone = self->output.count == 0;
            modem_report_ring(self);
            self->ring_length = alone ? self->output.count : 0;
        }
    }
    if (self->now >= answer_time(self)) {
        modem_answer(self);
    }
}

static void watch_dial(modem *self) {
    static const modem_result RESULTS[] = {
        [DIAL_BUSY] = RESULT_BUSY,
        [DIAL_NO_ANSWER] = RESULT_NO_ANSWER,
        [DIAL_FAILED] = RESULT_NO_CARRIER,
    };
    dial_progress progress = self->setup.exchange->progress;
    if (progress == DIAL_CONNECTED) {
        modem_enter(self, MODEM_CONNECTING);
    } else if (progress != DIAL_UNDER_WAY) {
        modem_explain(self, self->setup.exchange->explanation);
        lose_call(self, "the dial failed", RESULTS[progress]);
    }
}

static void watch_call(modem *self) {
    serial_line *far = far_line(self);
    if (far_resume_time(self) == CYCLE_NEVER) {
        far->ops->advance(far, self->now);
    }
    if (!(far->ops->signals(far) & LINE_DCD)) {
        lose_call(self, "the carrier was lost", RESULT_NO_CARRIER);
    } else if (self->now >= inactivity_time(self)) {
        lose_call(self, "nothing moved for the time in S30", RESULT_NO_CARRIER);
    } else {
        modem_watch_escape(self);
    }
}

static void advance(serial_line *line, cycle_t now) {
    modem *self = modem_of(line);
    self->now = now;
    if (now >= self->reply_at) {
        modem_release_reply(self);
    }
    if (modem_in_call(self)) {
        watch_call(self);
    }
    if (self->state == MODEM_DIALLING) {
        watch_dial(self);
    }
    if (self->state == MODEM_IDLE) {
        watch_for_callers(self);
    }
    if (now >= connect_time(self)) {
        modem_enter(self, MODEM_ONLINE);
        self->last_read_at = now;
        far_line(self)->ops->configure(far_line(self), &self->settings);
        far_line(self)->ops->advance(far_line(self), now);
        modem_report(self, RESULT_CONNECT);
    }
}

static cycle_t next_event(const serial_line *line) {
    const modem *self = modem_of(line);
    const serial_line *far = far_line(self);
    cycle_t next = cycle_min(cycle_min(answer_time(self), ring_time(self)),
                             cycle_min(ring_end_time(self), connect_time(self)));
    if (modem_in_call(self)) {
        cycle_t resume = far_resume_time(self);
        next = cycle_min(cycle_min(modem_escape_event(self), inactivity_time(self)),
                         resume != CYCLE_NEVER ? resume : far->ops->next_event(far));
        bool is_held = self->answer_from > self->now && far->ops->can_receive(far);
        next = is_held ? cycle_min(next, self->answer_from) : next;
        next = far->ops->signals(far) & LINE_DCD ? next : self->now;
    } else if (self->state == MODEM_DIALLING && self->setup.exchange->progress != DIAL_UNDER_WAY) {
        next = self->now;
    }
    next = self->reply.count > 0 ? cycle_min(next, self->reply_at) : next;
    return cycle_max(next, self->now + 1);
}

static bool can_receive(const serial_line *line) {
    const modem *self = modem_of(line);
    const serial_line *far = far_line(self);
    bool is_held = self->paused || self->reply.count > 0 || self->now < self->answer_from;
    return self->output.count > 0 ||
           (self->state == MODEM_ONLINE && !is_held && far->ops->can_receive(far));
}

static unsigned receive(serial_line *line) {
    modem *self = modem_of(line);
    self->last_read_at = self->now;
    self->ring_length = 0;
    if (self->output.count > 0) {
        return queue_pop(&self->output) | LINE_MODEMS_OWN;
    }
    return far_line(self)->ops->receive(far_line(self));
}

static bool can_send(const serial_line *line) {
    const modem *self = modem_of(line);
    return self->state != MODEM_ONLINE || far_line(self)->ops->can_send(far_line(self));
}

/*
 * No telephone line answers before the question has gone out, and programs count on it: Ice-T
 * spoils a ZMODEM download unless it finds the line silent once after a header of its own.
 */
static void send_data(modem *self, uint8_t byte) {
    if (!far_line(self)->ops->can_receive(far_line(self))) {
        self->answer_from = self->now + TURNAROUND_CHARACTERS * self->settings.character_cycles;
    }
    modem_count_pluses(self, byte);
    if (self->active.options[OPTION_FLOW] == FLOW_XON_XOFF && (byte == XON || byte == XOFF)) {
        self->paused = byte == XOFF;
    } else {
        far_line(self)->ops->send(far_line(self), byte);
    }
}

static void interrupt_dial(modem *self, uint8_t byte) {
    bool line_end = byte == '\r' || byte == '\n' || byte == '\0' || byte == ATASCII_EOL;
    bool trailing =
        line_end && self->now < self->state_since + modem_cycles(self, LINE_END_GRACE_MS);
    if (!self->answered && !trailing) {
        lose_call(self, "a key aborted the dial", RESULT_NO_CARRIER);
    }
}

static void send(serial_line *line, uint8_t byte) {
    modem *self = modem_of(line);
    cycle_t grace = modem_cycles(self, LINE_END_GRACE_MS) + self->settings.character_cycles;
    bool completes_cr = self->after_cr && byte == '\n' && self->now < self->cr_at + grace;
    self->after_cr = false;
    if (completes_cr) {
        return;
    }
    if (self->state == MODEM_ONLINE) {
        send_data(self, byte);
    } else if (self->state == MODEM_DIALLING || self->state == MODEM_CONNECTING) {
        interrupt_dial(self, byte);
    } else {
        modem_type(self, byte);
    }

    /* A board follows its own escape with a command. This one came from some caller's text. */
    if (self->state == MODEM_ESCAPED && self->guard.is_in_text) {
        modem_undo_escape(self, "an escape that was followed by text");
        if (can_send(line)) {
            send_data(self, byte);
        }
    }
}

static size_t peek(const serial_line *line, uint8_t *bytes, size_t capacity) {
    const modem *self = modem_of(line);
    return self->output.count == 0 && can_receive(line) ? line_peek(far_line(self), bytes, capacity)
                                                        : 0;
}

/* None, if what is sent could stop the input before the batch is over. */
static size_t room(const serial_line *line) {
    const modem *self = modem_of(line);
    bool is_steady = self->active.options[OPTION_FLOW] != FLOW_XON_XOFF &&
                     self->active.registers[S_GUARD_TIME] >= STEADY_GUARD_TIME;
    return self->state == MODEM_ONLINE && is_steady ? line_room(far_line(self)) : 0;
}

static unsigned signals(const serial_line *line) {
    const modem *self = modem_of(line);
    bool dcd = modem_in_call(self) || self->active.options[OPTION_DCD] == 0;
    bool dsr = self->state >= MODEM_CONNECTING || self->active.options[OPTION_DSR] == 0;
    bool ring = ring_end_time(self) != CYCLE_NEVER;
    bool is_mute = !modem_in_call(self) && self->active.options[OPTION_QUIET] == QUIET_ALWAYS;
    return (dcd ? LINE_DCD : 0U) | (dsr ? LINE_DSR : 0U) | (ring ? LINE_RING : 0U) |
           (is_mute ? LINE_MUTE : 0U);
}

/* A 6551 with DTR low hears nothing, so a hang-up has no result code and unread ones are gone. */
static void on_dtr_falling(modem *self) {
    uint8_t action = self->active.options[OPTION_DTR];
    modem_release_reply(self);
    queue_clear(&self->output);
    modem_start_line(self);
    if (action == DTR_ESCAPES && self->state == MODEM_ONLINE) {
        modem_enter(self, MODEM_ESCAPED);
        modem_report(self, RESULT_OK);
    } else if (action >= DTR_HANGS_UP) {
        modem_hang_up(self, "the Atari hung up (DTR)");
    }
    if (action == DTR_RESETS && !self->guard.is_on) {
        modem_load(self, &self->saved);
    }
}

/* The program has stopped, and with it any text of a caller's. A call that goes on keeps it. */
static void lift_guard(modem *self) {
    bool was_on = self->guard.is_on;
    bool call_goes_on = self->state >= MODEM_CONNECTING && dtr_allows_calls(self);
    self->guard = (modem_guard){.is_on = was_on && call_goes_on};
    if (was_on) {
        modem_remember(self);
    }
}

static void configure(serial_line *line, const line_settings *settings) {
    modem *self = modem_of(line);
    bool dtr_fell = self->settings.dtr && !settings->dtr;
    if (settings->is_concurrent && !self->settings.is_concurrent) {
        queue_clear(&self->output); /* an 850 hears nothing outside concurrent mode */
    }
    if (dtr_fell || !settings->needs_carrier) {
        self->unnoticed_until = 0;
    }
    bool comes_to_need_carrier = settings->needs_carrier && !self->settings.needs_carrier;
    self->settings = *settings;
    if (comes_to_need_carrier && self->state == MODEM_IDLE) {
        wait_for_loss_to_be_noticed(self); /* of a call that an earlier daemon had */
    }
    if (settings->is_reset) {
        lift_guard(self);
    }
    if (dtr_fell) {
        on_dtr_falling(self);
    }
    if (modem_in_call(self)) {
        far_line(self)->ops->configure(far_line(self), settings);
    }
}

void modem_init(modem *self, const modem_setup *setup, const modem_profile *saved) {
    static const serial_line_ops OPS = {can_receive, receive, can_send,   send, signals,
                                        configure,   advance, next_event, peek, room};
    *self = (modem){.line.ops = &OPS, .setup = *setup, .saved = *saved};
    modem_load(self, saved);
}

const char *modem_why_unanswered(const modem *self) {
    if (self->state != MODEM_IDLE) {
        return self->state == MODEM_OFF_HOOK ? "the modem is off hook" : "the last call goes on";
    }
    if (!self->ringing && self->now < self->unnoticed_until) {
        return "the Atari has not noticed that the last call is over";
    }
    if (!self->ringing && self->now < self->guard.busy_until) {
        return "the Atari is still sending text, as if the last call went on";
    }
    if (!dtr_allows_calls(self)) {
        return "DTR is low";
    }
    return self->active.registers[S_ANSWER_RING] == 0 ? "S0 is 0, and no ATA came" : NULL;
}

void modem_power_off(modem *self, const char *reason) {
    modem_setup setup = self->setup;
    modem_profile saved = self->saved;
    line_settings settings = self->settings;
    modem_hang_up(self, reason);
    modem_init(self, &setup, &saved);
    self->settings = settings;
}
