/* The Atari that makes the call: a spcd and a spcxl of our own, as children. */
#ifndef TOOLS_SPCDIAL_ATARI_H
#define TOOLS_SPCDIAL_ATARI_H

#include <sys/types.h>

#include "host/log.h"

typedef struct dial_atari {
    pid_t daemon, emulator;
    int keys, screen, log; /* to the modem, from it, and from spcd's standard error */

    bool call_has_ended;
    char complaint[LOG_LINE_MAX]; /* the log's last warning or error, until someone clears it */
    char bus[LOG_LINE_MAX];
    bool is_ready;
    size_t length;
    char line[LOG_LINE_MAX];
} dial_atari;

/* `options` go to spcd, and end with NULL. Returns the exit status: 0 once both are running. */
int atari_start(dial_atari *self, char *const *options);
void atari_stop(dial_atari *self);

/* Reads what the log has now. Returns false at its end. */
bool atari_read_log(dial_atari *self);

#endif
