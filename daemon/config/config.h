/* The configuration in effect. */
#ifndef DAEMON_CONFIG_CONFIG_H
#define DAEMON_CONFIG_CONFIG_H

#include <stdio.h>

#include "core/card/banked_memory.h"
#include "core/card/card.h"
#include "core/sio/command.h"
#include "daemon/config/phonebook.h"
#include "daemon/config/port_types.h"
#include "host/address.h"

/* A key with a choice of words holds the word's index, in these orders. */
enum {
    MODEL_SPC,
    MODEL_ANTIC,
};

enum {
    CLOCK_NTSC,
    CLOCK_PAL,
};

enum {
    EXTRA_RATES_FAST,
    EXTRA_RATES_850,
};

enum {
    PACE_LINE,
    PACE_MAX,
};

enum {
    CHARSET_NONE,
    CHARSET_UTF8,
};

enum {
    DIAL_ANY,
    DIAL_PHONEBOOK,
    DIAL_NONE,
};

/* A key with a list of words holds a bit for each. The first three are the LINE_ bits. */
enum {
    FORCE_INPUTS = 0x07,
    FORCE_DTR = 0x08,
    FORCE_RTS = 0x10,
};

typedef struct card_config {
    unsigned model;
    unsigned slot;
    uint8_t firmware[CARD_ROM_SIZE]; /* also for an XL that cannot bank, and for the serial bus */
    bool is_banked;
    uint8_t banks[BANKED_ROM_SIZE];
    unsigned extra_rates, serial_printer;
    unsigned clock;
    unsigned baud, data_bits;
} card_config;

typedef struct bus_config {
    endpoint listen;
    network_list allow;
} bus_config;

typedef struct port_config {
    unsigned type; /* a port_kind */
    endpoint listen;
    endpoint connect;
    unsigned protocol; /* a line_protocol */
    unsigned pace;
    const char *terminal;
    unsigned keepalive;
    unsigned charset;

    network_list allow, deny, proxy;
    const char *busy_text;

    const char *on_call, *transcripts;
    unsigned transcript_kb;

    const char *init, *profile, *directory;
    unsigned dial, dial_guard;
    unsigned connect_speed, connect_delay_ms;
    unsigned quiet_ms, ring_timeout_ms, idle_ms, time_limit_ms;
    unsigned rate_limit;
    const char *key_text, *no_answer_text, *off_text;

    const char *device, *link;
    unsigned force_on;
} port_config;

typedef struct printer_config {
    const char *spool;
    unsigned idle_ms, picture_idle_ms;
    unsigned pdf;
    const char *on_job;
    unsigned timeout_ms;
    int top; /* this and the rest are for spcprint */
    unsigned paper, skip_perforation, line_feed, charset, model, look;
} printer_config;

enum {
    SIO_LINE_RI,
    SIO_LINE_DSR,
    SIO_LINE_CTS,
    SIO_LINE_NONE,
};

typedef struct sio_config {
    endpoint netsio;
    const char *device;
    unsigned command_line;
    unsigned clock;
    const char *disks[SIO_DISKS];
} sio_config;

typedef struct control_config {
    const char *socket, *door_group;
} control_config;

/* A value as it would be written in a file, and where it came from. */
typedef struct config_entry {
    char *text;
    char *origin;
    bool from_file;
} config_entry;

enum {
    CONFIG_SECTIONS_MAX = 8,
    CONFIG_KEYS_MAX = 40, /* in one section */
};

typedef struct spcd_config {
    card_config card;
    bus_config bus;
    port_config ports[CARD_PORTS];
    printer_config printer;
    sio_config sio;
    control_config control;
    phonebook phonebook;
    phonebook directories[CARD_PORTS];

    unsigned holders; /* besides whoever loaded it */
    char *folder;     /* where relative paths start */
    config_entry entries[CONFIG_SECTIONS_MAX][CONFIG_KEYS_MAX];
} spcd_config;

/* Each hold, and the load, needs its own config_free. */
spcd_config *config_hold(spcd_config *settings);
void config_free(spcd_config *settings);

/* Writes a file that loads to the same configuration. */
void config_print(const spcd_config *settings, FILE *out);

/* The entry of the key that is stored at `member`, a part of `settings`. */
const config_entry *config_entry_of(const spcd_config *settings, const void *member);

bool config_has_sio(const spcd_config *settings);
uint32_t config_clock_hz(const spcd_config *settings);

#endif
