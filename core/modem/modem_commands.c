/* Carrying out the modem's command line. */
#include <stdio.h>
#include <string.h>

#include "core/modem/modem_internal.h"

typedef modem_result (*command_handler)(modem *self, const at_command *command, const char *rest);

#define COMMAND(name) static MODEM_COMMAND(name)

static const char HELP[] = "ATDThost:port   call a host\n"
                           "ATDTname        call an entry\n"
                           "ATPBname=host   store an entry\n"
                           "ATPBname        delete it\n"
                           "ATPBLIST [text] list the phonebook\n"
                           "AT&Z0=host      store; ATDS0 calls it\n"
                           "ATNET0, ATNET1  raw, or telnet\n"
                           "AT+TERM=ANSI    the terminal's type\n"
                           "AT$TTS=80x24    and its size\n"
                           "AT+VCID=1       caller ID\n"
                           "ATA, ATS0=1     answer; by itself\n"
                           "+++ then ATH    hang up\n"
                           "AT&V, AT&W      show, save settings";

/* With a number it is Zimodem's command to listen on that port. */
COMMAND(answer) {
    if (modem_in_call(self) || command->number > 1) {
        return RESULT_ERROR;
    }
    if (!self->ringing) {
        return RESULT_NO_CARRIER;
    }
    modem_answer(self);
    return RESULT_LATER;
}

COMMAND(hook) {
    if (command->number > 2) {
        return RESULT_ERROR;
    }
    if (command->number == 0) {
        modem_hang_up(self, "the Atari hung up (ATH)");
    } else if (self->guard.is_on) {
        self->was_refused = true;
    } else if (!modem_in_call(self)) {
        modem_enter(self, MODEM_OFF_HOOK);
        self->setup.exchange->turn_away(self->setup.exchange);
    }
    return RESULT_OK;
}

COMMAND(identify) {
    modem_inform(self, self->setup.identity);
    return RESULT_OK;
}

COMMAND(help) {
    modem_inform(self, HELP);
    return RESULT_OK;
}

static modem_result change_setting(modem *self, const at_command *command) {
    return modem_profile_change(&self->active, command) == PROFILE_CHANGED ? RESULT_OK
                                                                           : RESULT_ERROR;
}

COMMAND(use_extra) {
    const modem_extras *extras = &self->active.extras;
    const terminal_kind *terminal = &extras->terminal;
    char text[TERMINAL_TYPE_MAX + 1];
    if (command->access != AT_QUERY) {
        return change_setting(self, command);
    }
    if (command->asks_range && strcmp(command->name, "+VCID") == 0) {
        snprintf(text, sizeof text, "(0,1)");
    } else if (strcmp(command->name, "+TERM") == 0) {
        snprintf(text, sizeof text, "%s", *terminal->type ? terminal->type : self->setup.terminal);
    } else if (strcmp(command->name, "$TTS") == 0) {
        snprintf(text, sizeof text, terminal->columns ? "%ux%u" : "NONE", terminal->columns,
                 terminal->rows);
    } else {
        snprintf(text, sizeof text, "%u",
                 strcmp(command->name, "NET") == 0     ? extras->net
                 : strcmp(command->name, "+VCID") == 0 ? extras->caller_id
                                                       : 0U);
    }
    modem_inform(self, text);
    return RESULT_OK;
}

COMMAND(go_online) {
    if (!modem_in_call(self)) {
        return RESULT_NO_CARRIER;
    }
    modem_enter(self, MODEM_ONLINE);
    return RESULT_CONNECT;
}

/* Sn alone chooses the register for a later bare = or ?. */
COMMAND(use_register) {
    at_command full = *command;
    full.name[0] = 'S';
    full.number = command->name[0] == 'S' ? command->number : self->last_register;
    if (full.number >= MODEM_REGISTERS) {
        return RESULT_ERROR;
    }
    self->last_register = full.number;
    if (full.access == AT_QUERY) {
        char text[4];
        snprintf(text, sizeof text, "%03u", self->active.registers[full.number]);
        modem_inform(self, text);
    }
    bool refused = modem_profile_change(&self->active, &full) == PROFILE_OUT_OF_RANGE;
    return refused ? RESULT_ERROR : RESULT_OK;
}

COMMAND(reset) {
    modem_hang_up(self, "the Atari hung up (ATZ)");
    modem_load(self, &self->saved);
    return RESULT_OK;
}

COMMAND(factory_reset) {
    modem_profile factory;
    modem_profile_init(&factory);
    modem_load(self, &factory);
    return RESULT_OK;
}

COMMAND(view) {
    char text[MODEM_PROFILE_TEXT_SIZE];
    modem_profile_format(&self->active, text);
    modem_inform(self, "ACTIVE PROFILE:");
    modem_inform(self, text);
    modem_profile_format(&self->saved, text);
    modem_inform(self, "STORED PROFILE:");
    modem_inform(self, text);
    return RESULT_OK;
}

COMMAND(save) {
    modem_exchange *exchange = self->setup.exchange;
    modem_profile profile = self->active;
    profile.registers[S_RING_COUNT] = 0;
    if (memcmp(&profile, &self->saved, sizeof profile) == 0) {
        return RESULT_OK; /* a board may say it after every call */
    }
    if (self->guard.is_on) {
        self->was_refused = true;
        return RESULT_ERROR;
    }
    if (!exchange->save(exchange, &profile)) {
        return RESULT_ERROR;
    }
    self->saved = profile;
    return RESULT_OK;
}

/* The commands that only set something are in modem_profile.c. */
static const struct {
    const char *name;
    command_handler run;
} COMMANDS[] = {
    {"A", answer},
    {"D", modem_dial},
    {"H", hook},
    {"I", identify},
    {"O", go_online},
    {"Z", reset},
    {"&V", view},
    {"&F", factory_reset},
    {"S", use_register},
    {"", use_register},
    {"&W", save},
    {"$", help},
    {"+GMI", identify},
    {"+GMM", identify},
    {"+GMR", identify},
    {"NET", use_extra},
    {"+VCID", use_extra},
    {"+TERM", use_extra},
    {"$TTS", use_extra},
    {"+FCLASS", use_extra},
    {"&Z", modem_use_slot},
    {"PB", modem_use_entry},
    {"PBCLEAR", modem_clear_entries},
    {"PBLIST", modem_list_entries},
};

static modem_result run_command(modem *self, const at_command *command, const char *rest) {
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        if (strcmp(command->name, COMMANDS[i].name) == 0) {
            return COMMANDS[i].run(self, command, rest);
        }
    }
    return change_setting(self, command);
}

static modem_result run_line(modem *self) {
    const char *text = self->last_command;
    modem_result result = RESULT_OK;
    at_command command;
    modem_release_reply(self);
    modem_time_reply(self);
    while (result == RESULT_OK && at_next_command(&text, &command)) {
        result = run_command(self, &command, text);
    }
    modem_time_reply(self); /* again, as the line may have changed the echo */
    return result;
}

static void report_refusal(modem *self) {
    char line[sizeof "AT" + AT_LINE_MAX];
    snprintf(line, sizeof line, "AT%s", self->last_command);
    self->setup.exchange->guarded(self->setup.exchange, line);
}

/* The line runs and has its result, and then the settings are put back. */
static void run_guarded(modem *self, bool atascii) {
    modem_profile fixed = self->active;
    bool fixed_atascii = self->atascii;
    modem_state before = self->state;
    self->atascii = atascii;
    self->was_refused = false;
    modem_result result = run_line(self);

    bool has_hung_up = before != MODEM_IDLE && self->state == MODEM_IDLE;
    fixed.registers[S_RING_COUNT] = has_hung_up ? 0 : fixed.registers[S_RING_COUNT];
    self->active.registers[S_RING_COUNT] = fixed.registers[S_RING_COUNT];
    bool would_change = memcmp(&fixed, &self->active, sizeof fixed) != 0;
    bool is_own = guard_recall(&self->guard, self->last_command, &self->active);
    bool is_refused = self->was_refused || (would_change && !is_own);
    if (is_refused) {
        report_refusal(self);
    }
    if (is_refused || (!is_own && result != RESULT_OK && result != RESULT_LATER)) {
        modem_hold_off_callers(self, self->setup.quiet_ms);
    }
    modem_report(self, result);
    self->active = fixed;
    self->atascii = fixed_atascii;
}

void modem_run_last_command(modem *self, bool atascii) {
    if (self->guard.is_on) {
        run_guarded(self, atascii);
        return;
    }
    self->atascii = atascii;
    modem_result result = run_line(self);
    guard_learn(&self->guard, self->last_command, &self->active);
    modem_remember(self);
    modem_report(self, result);
}
