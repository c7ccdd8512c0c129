/* The facts of one call. */
#ifndef DAEMON_CALLS_RECORD_H
#define DAEMON_CALLS_RECORD_H

#include <time.h>

#include "core/base/base.h"

enum {
    RECORD_TEXT_SIZE = 96, /* longer texts are cut off */
    RECORD_TIME_SIZE = sizeof "2026-12-24T16:49:51+00:00",
};

typedef struct call_record {
    uint64_t id; /* from 1, since spcd started */
    size_t port_index;
    const char *port;
    bool is_incoming, was_answered;
    time_t started;
    uint64_t milliseconds, bytes_in, bytes_out; /* in is to the Atari */
    char address[RECORD_TEXT_SIZE];             /* the peer's, without its port */
    char peer[RECORD_TEXT_SIZE];                /* with it, as the log has them */
    char dialled[RECORD_TEXT_SIZE];             /* what followed ATD */
    char reason[RECORD_TEXT_SIZE];              /* for its end; empty until then */
    char *transcript;                           /* its path, or NULL */
} call_record;

/* In the host's time zone, as RFC 3339 has it. */
void call_record_time(const call_record *self, char out[RECORD_TIME_SIZE]);

#endif
