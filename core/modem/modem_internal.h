/* What the modem's files share. modem.c calls into these, and each only into those listed after it.
 */
#ifndef CORE_MODEM_MODEM_INTERNAL_H
#define CORE_MODEM_MODEM_INTERNAL_H

#include "core/modem/modem.h"

/* Hayes's numbers. */
typedef enum modem_result {
    RESULT_OK = 0,
    RESULT_CONNECT = 1,
    RESULT_RING = 2,
    RESULT_NO_CARRIER = 3,
    RESULT_ERROR = 4,
    RESULT_BUSY = 7,
    RESULT_NO_ANSWER = 8,
    RESULT_LATER, /* the command has started something that will have its own result */
} modem_result;

/* Q's values. */
enum {
    QUIET_ALWAYS = 1,
    QUIET_WHEN_ANSWERING = 2,
};

enum {
    MODEM_SCREEN_WIDTH = 38 /* the Atari's, within its usual margin */
};

/* `rest` is the line after the command. */
#define MODEM_COMMAND(name)                                                                        \
    modem_result name(modem *self, const at_command *command __attribute__((unused)),              \
                      const char *rest __attribute__((unused)))

/* modem_escape.c */
cycle_t modem_guard_time(const modem *self); /* S12, the pause before and after the pluses */
void modem_count_pluses(modem *self, uint8_t byte);
cycle_t modem_escape_event(const modem *self); /* for a call: when to call the next */
void modem_watch_escape(modem *self);
void modem_undo_escape(modem *self, const char *what); /* which is logged as refused */

/* modem_typing.c */
void modem_type(modem *self, uint8_t byte);

/* modem_commands.c */
void modem_run_last_command(modem *self, bool atascii);

/* modem_numbers.c */
MODEM_COMMAND(modem_dial);
MODEM_COMMAND(modem_use_slot);
MODEM_COMMAND(modem_use_entry);
MODEM_COMMAND(modem_clear_entries);
MODEM_COMMAND(modem_list_entries);
bool modem_turn_page(modem *self, uint8_t key); /* false if the key is no answer to the prompt */

/* modem_reply.c */
void modem_time_reply(modem *self); /* what is said from now on comes after a pause */
void modem_release_reply(modem *self);
void modem_echo(modem *self, const char *bytes, size_t count);
void modem_report(modem *self, modem_result result);
void modem_report_ring(modem *self);
void modem_explain(modem *self, const char *text); /* only to a user who reads results as words */

/* Text is wrapped to the Atari's screen. Each returns how many rows it took. */
unsigned modem_inform(modem *self, const char *text); /* as a paragraph of its own */
unsigned modem_say(modem *self, const char *text);
void modem_prompt(modem *self, const char *text); /* with no line end */

/* modem_state.c */
cycle_t modem_cycles(const modem *self, uint64_t milliseconds);
bool modem_in_call(const modem *self);
void modem_enter(modem *self, modem_state state);
void modem_start_line(modem *self); /* what was typed so far is forgotten */
void modem_hold_off_callers(modem *self, unsigned milliseconds);
void modem_answer(modem *self);
void modem_hang_up(modem *self, const char *reason);
void modem_remember(modem *self);
void modem_load(modem *self, const modem_profile *profile);

#endif
