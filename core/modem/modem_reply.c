/* What the modem says to the Atari, in ASCII or ATASCII, in words or numbers. */
#include <stdio.h>
#include <string.h>

#include "core/modem/modem_internal.h"
#include "core/text/atascii.h"

enum {
    ECHO_BACKLOG_MAX = 1024,
    REPLY_PAUSE_MS = 125,
    SHORT_REPLY_PAUSE_MS = 60,
    FIRST_SET_WITH_BUSY = 3,
};

static const char *const WORDS[] = {
    [RESULT_OK] = "OK",
    [RESULT_CONNECT] = "CONNECT",
    [RESULT_RING] = "RING",
    [RESULT_NO_CARRIER] = "NO CARRIER",
    [RESULT_ERROR] = "ERROR",
    [RESULT_BUSY] = "BUSY",
    [RESULT_NO_ANSWER] = "NO ANSWER",
};

static const struct {
    uint32_t speed;
    unsigned number;
} CONNECT_NUMBERS[] = {
    {600, 9},    {1200, 5},   {2400, 10},  {4800, 11},  {7200, 24},  {9600, 12},
    {12000, 25}, {14400, 13}, {19200, 14}, {38400, 28}, {57600, 18}, {115200, 19},
};

static byte_queue *mouth(modem *self) {
    return self->now < self->reply_at ? &self->reply : &self->output;
}

void modem_release_reply(modem *self) {
    while (self->reply.count > 0) {
        queue_push(&self->output, queue_pop(&self->reply));
    }
    self->reply_at = 0;
}

/*
 * Programs send a command, flush its echo, and only then wait for the result, as AtariBBS does.
 * With no echo to flush they are done sooner, and the first term.xex waits only a tenth of a
 * second.
 */
void modem_time_reply(modem *self) {
    cycle_t pause = self->active.options[OPTION_ECHO] ? REPLY_PAUSE_MS : SHORT_REPLY_PAUSE_MS;
    self->reply_at = self->now + self->settings.character_cycles + modem_cycles(self, pause);
}

static void end_line(modem *self, bool with_lf) {
    queue_push(mouth(self), self->atascii ? ATASCII_EOL : self->active.registers[S_CR]);
    if (with_lf && !self->atascii) {
        queue_push(mouth(self), self->active.registers[S_LF]);
    }
}

/* A board that echoes would pass one line back and forth with the modem for ever. */
static bool is_in_a_loop(const modem *self) {
    return self->guard.lines_in_a_row >= GUARD_LINES_IN_A_ROW &&
           self->now == self->guard.last_byte_at;
}

void modem_echo(modem *self, const char *bytes, size_t count) {
    if (self->active.options[OPTION_ECHO] && !is_in_a_loop(self) &&
        self->output.count + self->reply.count < ECHO_BACKLOG_MAX) {
        queue_write(mouth(self), bytes, count);
    }
}

static bool is_quiet(const modem *self, modem_result result) {
    uint8_t quiet = self->active.options[OPTION_QUIET];
    bool of_a_caller =
        result == RESULT_RING ||
        (self->answered && (result == RESULT_CONNECT || result == RESULT_NO_CARRIER));
    return quiet == QUIET_ALWAYS || (quiet == QUIET_WHEN_ANSWERING && of_a_caller);
}

void modem_report(modem *self, modem_result result) {
    uint8_t result_set = self->active.options[OPTION_RESULT_SET];
    bool verbose = self->active.options[OPTION_VERBOSE];
    if (result == RESULT_LATER || is_quiet(self, result) || is_in_a_loop(self)) {
        return;
    }
    if (result >= RESULT_BUSY && result_set < FIRST_SET_WITH_BUSY) {
        result = RESULT_NO_CARRIER;
    }
    /* A plain CONNECT means 300 baud, and is all that X0 has. */
    uint32_t speed = self->setup.connect_speed ? self->setup.connect_speed : self->settings.baud;
    bool with_speed = result == RESULT_CONNECT && result_set > 0 && speed > 300;
    unsigned number = result;
    for (size_t i = 0; i < COUNT_OF(CONNECT_NUMBERS) && with_speed; i++) {
        number = CONNECT_NUMBERS[i].speed == speed ? CONNECT_NUMBERS[i].number : number;
    }
    char text[32];
    if (verbose) {
        snprintf(text, sizeof text, with_speed ? "%s %u" : "%s", WORDS[result], (unsigned)speed);
        end_line(self, true);
    } else {
        snprintf(text, sizeof text, "%u", number);
    }
    queue_write(mouth(self), text, strlen(text));
    end_line(self, verbose);
}

/* Names come from files. In ATASCII a brace or a tilde would clear the screen or rub out. */
static void write_text(modem *self, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        uint8_t byte = (uint8_t)text[i];
        bool is_plain = byte >= ' ' && byte <= (self->atascii ? '|' : '~');
        queue_push(mouth(self), is_plain ? byte : '?');
    }
}

unsigned modem_say(modem *self, const char *text) {
    unsigned rows = 0;
    do {
        size_t length = strcspn(text, "\n");
        if (length > MODEM_SCREEN_WIDTH) {
            const char *space = memrchr(text, ' ', MODEM_SCREEN_WIDTH);
            bool is_usable = space != NULL && space >= &text[strspn(text, " ")];
            length = is_usable ? (size_t)(space - text) : MODEM_SCREEN_WIDTH;
        }
        write_text(self, text, length);
        end_line(self, true);
        text += length + (text[length] == ' ' || text[length] == '\n');
        rows++;
    } while (*text != '\0');
    return rows;
}

unsigned modem_inform(modem *self, const char *text) {
    if (is_in_a_loop(self)) {
        return 0;
    }
    if (self->active.options[OPTION_VERBOSE]) {
        end_line(self, true);
    }
    return modem_say(self, text);
}

void modem_prompt(modem *self, const char *text) {
    write_text(self, text, strlen(text));
}

void modem_explain(modem *self, const char *text) {
    if (text != NULL && self->active.options[OPTION_VERBOSE] && !is_quiet(self, RESULT_ERROR)) {
        modem_inform(self, text);
    }
}

void modem_report_ring(modem *self) {
    modem_exchange *exchange = self->setup.exchange;
    modem_report(self, RESULT_RING);
    if (self->active.extras.caller_id != 0 && self->active.registers[S_RING_COUNT] == 1 &&
        !is_quiet(self, RESULT_RING)) {
        char text[CALLER_ID_SIZE];
        exchange->identify_caller(exchange, text);
        modem_inform(self, text);
    }
}
