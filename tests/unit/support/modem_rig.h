/* A modem with a test line for its calls, and an exchange that notes what it is asked. */
#ifndef TESTS_UNIT_SUPPORT_MODEM_RIG_H
#define TESTS_UNIT_SUPPORT_MODEM_RIG_H

#include "core/modem/modem.h"
#include "tests/unit/support/peripherals.h"
#include "tests/unit/support/testing.h"

typedef struct modem_rig {
    modem modem;
    modem_exchange exchange;
    modem_book book;
    test_line far;
    cycle_t now;
    char dialled[AT_LINE_MAX + 1];
    char stored[2 * AT_LINE_MAX]; /* the last, as NAME=TARGET */
    unsigned dials, hang_ups, saves, turned_away, guarded;
    bool save_fails;
} modem_rig;

extern modem_rig phone;

/* At 2400 baud with DTR on, a connect delay of 0.5 s and a quiet time of 2 s. */
int phone_set_up(void **state);

void phone_type(const char *text); /* a character every millisecond */
void phone_wait(unsigned milliseconds);
void phone_set_dtr(bool on);
unsigned phone_signals(void);
const char *phone_heard(void); /* all that the Atari can read now */
const char *phone_reply(void); /* the same, after any pause before a result */

/* Types the line and CR with echo off, and returns the reply. */
const char *phone_command(const char *line);

/* Both leave the modem online, with CONNECT read. */
void phone_call_out(void);
void phone_call_in(void);

void phone_escape(void);

#endif
