/*
 * A Hayes modem. The Atari's side is the serial_line `line`. The other side is an exchange, which
 * rings, dials, and provides each call as a serial_line whose DCD is the carrier.
 *
 * The exchange reports by setting its fields; the modem looks at them whenever it is advanced.
 * All that the modem times itself is in XL cycles.
 */
#ifndef CORE_MODEM_MODEM_H
#define CORE_MODEM_MODEM_H

#include "core/base/queue.h"
#include "core/card/line.h"
#include "core/modem/modem_book.h"
#include "core/modem/modem_guard.h"

enum {
    CALLER_ID_SIZE = 128
};

typedef enum dial_progress {
    DIAL_UNDER_WAY,
    DIAL_CONNECTED,
    DIAL_BUSY,
    DIAL_NO_ANSWER,
    DIAL_FAILED,
} dial_progress;

typedef struct modem_exchange {
    bool caller_waits;
    bool caller_is_new;      /* set with it, and cleared at the first ring: one caller may replace
                                another unseen */
    dial_progress progress;  /* of the last `dial` */
    serial_line *far;        /* from `answer` or DIAL_CONNECTED until `hang_up` */
    const char *explanation; /* of a failed dial, for the Atari's user; may be NULL */
    modem_book *book;

    void (*dial)(struct modem_exchange *exchange, const char *number, unsigned seconds);
    void (*answer)(struct modem_exchange *exchange);
    void (*turn_away)(struct modem_exchange *exchange); /* a waiting caller: the line is busy */
    void (*hang_up)(struct modem_exchange *exchange, const char *reason); /* a call or a dial */
    bool (*save)(struct modem_exchange *exchange, const modem_profile *profile);
    void (*guarded)(struct modem_exchange *exchange, const char *line); /* it was refused */

    /* May be NULL. Called when the settings or the guard may have changed. */
    void (*remember)(struct modem_exchange *exchange, const modem_profile *active, bool is_guarded);

    /* Of the caller who waits: lines as ITU-T V.253 has them, between LFs. */
    void (*identify_caller)(struct modem_exchange *exchange, char out[CALLER_ID_SIZE]);
} modem_exchange;

typedef struct modem_setup {
    modem_exchange *exchange;
    uint32_t clock_hz;
    const char *identity;      /* for ATI */
    const char *init;          /* settings that follow every reset */
    uint32_t connect_speed;    /* 0: the port's own */
    unsigned connect_delay_ms; /* from answering or getting through, to CONNECT */
    unsigned quiet_ms;         /* after a call, before the next may ring */
    bool guard;                /* that of modem_guard.h */
    const char *terminal;      /* the type in use until a command sets one */
} modem_setup;

typedef enum modem_state {
    MODEM_IDLE,
    MODEM_OFF_HOOK,
    MODEM_DIALLING,
    MODEM_CONNECTING,
    MODEM_ONLINE,
    MODEM_ESCAPED, /* in a call, and taking commands */
} modem_state;

typedef enum modem_typing {
    TYPED_NOTHING,
    TYPED_A,
    TYPED_AT,
    TYPED_A_PAGE, /* of the phonebook, which waits for a key */
} modem_typing;

typedef struct modem {
    serial_line line;
    modem_setup setup;
    modem_profile active, saved;
    line_settings settings;
    modem_state state;
    bool answered;    /* the call came in */
    bool was_refused; /* something in the command line */
    modem_guard guard;

    /* For the Atari. Unlike a call's data, it is dropped if the Atari leaves it to pile up. */
    byte_queue output;
    byte_queue reply; /* to the last command, and what follows it, until `reply_at` */
    cycle_t reply_at;

    modem_typing typing;
    bool atascii; /* the last command ended in EOL */
    bool after_cr;
    cycle_t cr_at;
    cycle_t answer_from; /* until when the far side's bytes are held */
    size_t length;
    char command[AT_LINE_MAX + 1];
    char last_command[AT_LINE_MAX + 1];
    char last_number[AT_LINE_MAX + 1];
    unsigned last_register;
    size_t list_index;                      /* where the phonebook's next page starts */
    char list_filter[PHONE_NUMBER_MAX + 1]; /* what the names on it must hold */

    unsigned pluses;
    bool paused; /* by XOFF */
    bool ringing;
    size_t ring_length; /* of a RING that is alone in `output`, with none of it read */
    cycle_t now, state_since, ring_at, quiet_until;
    cycle_t last_sent_at, last_read_at;
    cycle_t unnoticed_until; /* the program has yet to find that the last call is over */
} modem;

void modem_init(modem *self, const modem_setup *setup, const modem_profile *saved);

/* Why a waiting caller is not being answered, or NULL if nothing is in the way. */
const char *modem_why_unanswered(const modem *self);

/* Ends any call, whatever &D says, and goes back to the saved settings. */
void modem_power_off(modem *self, const char *reason);

#endif
