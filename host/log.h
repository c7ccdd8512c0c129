/* The log, on standard error. Control characters in a message are written as \xNN. */
#ifndef HOST_LOG_H
#define HOST_LOG_H

#include <stdio.h>

#include "core/base/base.h"

enum {
    LOG_LINE_MAX = 2048,
    LOG_BURST = 20,
    LOG_BURST_SECONDS = 60,
};

/* For lines that a stranger can cause at will: LOG_BURST of them in LOG_BURST_SECONDS. */
typedef struct log_limit {
    int64_t started;
    unsigned count;
} log_limit;

void log_info(const char *format, ...) PRINTF_LIKE(1);
void log_warning(const char *format, ...) PRINTF_LIKE(1);
void log_error(const char *format, ...) PRINTF_LIKE(1);

/* Counts a line, and says whether to write it. log_limited does both, for a warning. */
bool log_allows(log_limit *limit);
void log_limited(log_limit *limit, const char *format, ...) PRINTF_LIKE(2);

bool log_is_journal(int descriptor); /* whether systemd's journal reads it */

/* Lines go to `out` as well, until this is called with NULL. */
void log_copy_to(FILE *out);

/* A complaint about the command line or the configuration: no time and no level. */
void log_plain(const char *format, ...) PRINTF_LIKE(1);

#endif
