/* The changes of state that both the commands and the clock make. */
#include "core/modem/modem_internal.h"

cycle_t modem_cycles(const modem *self, uint64_t milliseconds) {
    return milliseconds * self->setup.clock_hz / 1000;
}

void modem_start_line(modem *self) {
    self->typing = TYPED_NOTHING;
    self->guard.is_in_text = false;
}

void modem_hold_off_callers(modem *self, unsigned milliseconds) {
    self->guard.busy_until =
        cycle_max(self->guard.busy_until, self->now + modem_cycles(self, milliseconds));
}

bool modem_in_call(const modem *self) {
    return self->state == MODEM_ONLINE || self->state == MODEM_ESCAPED;
}

void modem_enter(modem *self, modem_state state) {
    self->state = state;
    self->state_since = self->last_sent_at = self->now;
    modem_start_line(self);
    self->pluses = 0;
    self->paused = self->ringing = false;
}

void modem_remember(modem *self) {
    modem_exchange *exchange = self->setup.exchange;
    if (exchange->remember != NULL) {
        exchange->remember(exchange, &self->active, self->guard.is_on);
    }
}

void modem_answer(modem *self) {
    self->answered = true;
    if (self->setup.guard && !self->guard.is_on) {
        self->guard.is_on = true;
        modem_remember(self);
    }
    modem_enter(self, MODEM_CONNECTING);
    self->setup.exchange->answer(self->setup.exchange);
}

void modem_hang_up(modem *self, const char *reason) {
    if (self->state > MODEM_OFF_HOOK) {
        self->setup.exchange->hang_up(self->setup.exchange, reason);
        self->quiet_until = self->now + modem_cycles(self, self->setup.quiet_ms);
    }
    if (self->state != MODEM_IDLE) {
        modem_enter(self, MODEM_IDLE);
        self->active.registers[S_RING_COUNT] = 0;
    }
}

void modem_load(modem *self, const modem_profile *profile) {
    self->active = *profile;
    modem_profile_apply(&self->active, self->setup.init);
}
