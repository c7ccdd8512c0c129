/*
 * The escape from a call to commands: a pause, three pluses close together and another pause.
 *
 * Under the guard, the pluses may be a caller's that the board has echoed. Such an escape cannot be
 * ignored, or a caller who keeps typing pluses could never be hung up on. So it is made without a
 * word, and any escape is undone if the caller's keys wait and no command comes.
 */
#include "core/modem/modem_internal.h"

enum {
    ESCAPE_LENGTH = 3,
    NO_PARITY_BIT = 0x7F,
    ECHO_MS = 10000, /* in which a board may echo what it has received */
    COMMAND_MS = 10000,
    COMMAND_AFTER_ECHO_MS = 3000,
};

cycle_t modem_guard_time(const modem *self) {
    return modem_cycles(self, 20ULL * self->active.registers[S_GUARD_TIME]);
}

/* A board's translation may clear bit 7. */
void modem_note_callers_byte(modem *self, uint8_t byte) {
    if ((byte & NO_PARITY_BIT) == self->active.registers[S_ESCAPE]) {
        self->callers_pluses++;
        self->callers_plus_at = self->now;
    }
}

/* The pluses still go out. */
void modem_count_pluses(modem *self, uint8_t byte) {
    cycle_t guard_time = modem_guard_time(self);
    bool is_plus = byte == self->active.registers[S_ESCAPE] && byte <= NO_PARITY_BIT;
    bool after_pause = self->now - self->last_sent_at >= guard_time;
    bool continues =
        self->pluses > 0 && self->pluses < ESCAPE_LENGTH && (!after_pause || guard_time == 0);
    bool is_echo = is_plus && self->callers_pluses > 0 &&
                   self->now < self->callers_plus_at + modem_cycles(self, ECHO_MS);
    self->pluses = is_plus && continues ? self->pluses + 1 : is_plus && after_pause;
    self->pluses_are_echoes = is_echo && (self->pluses_are_echoes || !continues);
    self->callers_pluses = is_echo ? self->callers_pluses - 1 : 0;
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
    return cycle_max(self->state_since, self->guard.last_byte_at) +
           modem_cycles(self, self->pluses_are_echoes ? COMMAND_AFTER_ECHO_MS : COMMAND_MS);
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
    if (!self->guard.is_on || !self->pluses_are_echoes) {
        modem_report(self, RESULT_OK);
    }
}
