/* The last calls that have ended, for spcctl, and what all ports' calls share. */
#ifndef DAEMON_CALLS_HISTORY_H
#define DAEMON_CALLS_HISTORY_H

#include "daemon/calls/hooks.h"

enum {
    CALL_HISTORY_MAX = 200
};

typedef struct call_history {
    call_hooks hooks;
    uint64_t last_id, ended;
    call_record *records[CALL_HISTORY_MAX];
    log_limit complaints; /* about transcripts */
} call_history;

/* Takes a copy, and with it the record's `transcript`. */
void call_history_add(call_history *self, const call_record *record);

/* Age 0 is the one that ended last. Returns NULL beyond the oldest. */
const call_record *call_history_at(const call_history *self, size_t age);

void call_history_free(call_history *self);

#endif
