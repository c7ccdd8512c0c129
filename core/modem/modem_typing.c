/* Typing the modem's command line. */
#include <ctype.h>
#include <string.h>

#include "core/modem/modem_internal.h"
#include "core/text/atascii.h"

enum {
    NO_PARITY_BIT = 0x7F,

    /* Under the guard. */
    STILL_SENDING_MS = 250,
    NEW_LINE_MS = 1000, /* after such a pause a command may come, whatever came before */
    NEW_ROW_MS = 500,
};

static void run(modem *self, bool atascii) {
    modem_start_line(self);
    modem_run_last_command(self, atascii);
    self->guard.lines_in_a_row += self->guard.is_on;
}

static void end_command(modem *self, bool atascii) {
    self->after_cr = !atascii;
    self->cr_at = self->now;
    if (self->length > AT_LINE_MAX) {
        modem_start_line(self);
        self->atascii = self->guard.is_on ? self->atascii : atascii;
        modem_time_reply(self);
        modem_report(self, RESULT_ERROR);
        return;
    }
    memcpy(self->last_command, self->command, self->length);
    self->last_command[self->length] = '\0';
    run(self, atascii);
}

static void edit_command(modem *self, uint8_t byte) {
    uint8_t plain = byte & NO_PARITY_BIT;
    bool is_atascii = byte == ATASCII_BACKSPACE;
    if (is_atascii || plain == self->active.registers[S_BACKSPACE] || plain == ASCII_DELETE) {
        if (self->length > 0) {
            self->length--;
            modem_echo(self, is_atascii ? (const char *)&byte : "\b \b", is_atascii ? 1 : 3);
        }
        return;
    }
    modem_echo(self, (const char *)&byte, 1);
    if (byte == ATASCII_EOL || plain == self->active.registers[S_CR] || plain == '\r') {
        end_command(self, byte == ATASCII_EOL);
    } else if (plain >= ' ' && self->length++ < AT_LINE_MAX) {
        self->command[self->length - 1] = (char)plain;
    }
}

/* As on a real modem, whatever comes before "AT" is passed over. */
static void type_prefix(modem *self, uint8_t byte) {
    int letter = toupper(byte & NO_PARITY_BIT);
    bool after_a = self->typing == TYPED_A;
    modem_echo(self, (const char *)&byte, 1);
    self->typing = letter == 'A' ? TYPED_A : TYPED_NOTHING;
    if (after_a && letter == 'T') {
        self->typing = TYPED_AT;
        self->length = 0;
    } else if (after_a && letter == '/') {
        run(self, self->atascii);
    }
}

static void note_guarded_byte(modem *self) {
    modem_guard *guard = &self->guard;
    cycle_t pause = self->now - guard->last_byte_at;
    guard->last_byte_at = self->now;
    guard->is_in_text &= pause < modem_cycles(self, NEW_LINE_MS);
    if (pause >= modem_cycles(self, NEW_ROW_MS) + self->settings.character_cycles) {
        guard->lines_in_a_row = 0;
    }
    modem_hold_off_callers(self, STILL_SENDING_MS);
}

/*
 * Under the guard a command must begin its line, and other text is not even echoed: a board would
 * take that for its caller's keys, and echo it back for ever. Returns whether the byte was such
 * text.
 */
static bool pass_over_text(modem *self, uint8_t byte) {
    uint8_t plain = byte & NO_PARITY_BIT;
    int letter = toupper(plain);
    bool is_prefix = self->typing == TYPED_A ? letter == 'T' || letter == '/' : letter == 'A';
    if (is_prefix && !self->guard.is_in_text) {
        return false;
    }
    if (byte == ATASCII_EOL || plain == '\r' || plain == '\n') {
        modem_start_line(self);
    } else if (plain >= ' ' && plain != self->active.registers[S_ESCAPE]) {
        self->typing = TYPED_NOTHING;
        self->guard.is_in_text = true;
        modem_hold_off_callers(self, self->setup.quiet_ms);
    }
    return true;
}

void modem_type(modem *self, uint8_t byte) {
    if (self->guard.is_on) {
        note_guarded_byte(self);
    }
    if (self->typing == TYPED_A_PAGE && modem_turn_page(self, byte)) {
        return;
    }
    if (self->typing == TYPED_AT) {
        edit_command(self, byte);
    } else if (!self->guard.is_on || !pass_over_text(self, byte)) {
        type_prefix(self, byte);
    }
}
