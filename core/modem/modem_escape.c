/*
 * The escape from a call to commands: a pause, three pluses close together and another pause.
 *
 * Under the guard, the pluses may be a caller's that the board has echoed or stored. They escape
 * all the same: if any were ignored, a caller who keeps typing pluses could never be hung up on.
 * Instead an escape is undone when no command follows it.
 */
#include "core/modem/modem_internal.h"

enum {
    ESCAPE_LENGTH = 3,
    ESCAPE_MAX = 0x7F, /* a higher S2 turns the escape off */
    COMMAND_MS = 10000,
};

cycle_t modem_guard_time(const modem *self) {
    return modem_cycles(self, 20ULL * self->active.registers[S_GUARD_TIME]);
}

/* The pluses still go out. */
void modem_count_pluses(modem *self, uint8_t byte) {
    cycle_t guard_time = modem_guard_time(self);
    bool is_plus = byte == self->active.registers[S_ESCAPE] && byte <= ESCAPE_MAX;
    bool after_pause = self->now - self->last_sent_at >= guard_time;
    bool continues =
        self->pluses > 0 && self->pluses < ESCAPE_LENGTH && (!after_pause || guard_time == 0);
    self->pluses = is_plus && continues ? self->pluses + 1 : is_plus && after_pause;
    self->last_sent_at = self->now;
}

cycle_t modem_escape_event(const modem *self) {
    const serial_line *far = self->setup.exchange->far;
    if (self->pluses == ESCAPE_LENGTH) {
        return self->last_sent_at + modem_guard_time(self);
    }
    if (self->state != MODEM_ESCAPED || !self->guard.is_on || !far->ops->can_receive(far)) {
        return CYCLE_NEVER;
    }
    return cycle_max(self->state_since, self->guard.last_byte_at) + modem_cycles(self, COMMAND_MS);
}

void modem_undo_escape(modem *self, const char *what) {
    serial_line *far = self->setup.exchange->far;
    self->setup.exchange->guarded(self->setup.exchange, what);
    modem_enter(self, MODEM_ONLINE);
    far->ops->advance(far, self->now);
}

void modem_watch_escape(modem *self) {
    if (self->now < modem_escape_event(self)) {
        return;
    }
    if (self->state == MODEM_ESCAPED) {
        modem_undo_escape(self, "an escape that was followed by no command");
        return;
    }
    modem_enter(self, MODEM_ESCAPED);
    modem_report(self, RESULT_OK);
}
