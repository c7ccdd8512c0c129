#include "host/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <syslog.h>
#include <time.h>
#include <unistd.h>

#include "core/text/utf8.h"

static FILE *copy;

/* systemd names the stream that it reads, which a redirection may have replaced. */
bool log_is_journal(int descriptor) {
    const char *named = getenv("JOURNAL_STREAM");
    struct stat status;
    char ours[48];
    if (named == NULL || fstat(descriptor, &status) != 0) {
        return false;
    }
    snprintf(ours, sizeof ours, "%llu:%llu", (unsigned long long)status.st_dev,
             (unsigned long long)status.st_ino);
    return strcmp(named, ours) == 0;
}

void log_copy_to(FILE *out) {
    copy = out;
}

/* A NULL level leaves the time out too. */
__attribute__((format(printf, 2, 0))) static void write_line(const char *level, const char *format,
                                                             va_list arguments) {
    char message[LOG_LINE_MAX];
    char printable[LOG_LINE_MAX];
    char stamp[32] = "";
    vsnprintf(message, sizeof message, format, arguments);
    utf8_make_printable(message, strlen(message), printable, sizeof printable);
    time_t now = time(NULL);
    struct tm local;
    if (copy != NULL) {
        fprintf(copy, "%s%s\n", level ? level : "", printable);
    }
    if (log_is_journal(STDERR_FILENO)) {
        snprintf(stamp, sizeof stamp, "<%d>",
                 level == NULL || *level == 'e' ? LOG_ERR
                 : *level == 'w'                ? LOG_WARNING
                                                : LOG_INFO);
    } else if (level != NULL && localtime_r(&now, &local) != NULL) {
        strftime(stamp, sizeof stamp, "%Y-%m-%d %H:%M:%S ", &local);
    }
    fprintf(stderr, "%s%s%s\n", stamp, level ? level : "", printable);
}

#define WRITE_LINE(level)                                                                          \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    write_line(level, format, arguments);                                                          \
    va_end(arguments)

void log_info(const char *format, ...) {
    WRITE_LINE("");
}

void log_warning(const char *format, ...) {
    WRITE_LINE("warning: ");
}

void log_error(const char *format, ...) {
    WRITE_LINE("error: ");
}

void log_plain(const char *format, ...) {
    WRITE_LINE(NULL);
}

bool log_allows(log_limit *limit) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    if (limit->count == 0 || now.tv_sec - limit->started >= LOG_BURST_SECONDS) {
        if (limit->count > LOG_BURST) {
            log_warning("%u lines like the next were left out", limit->count - LOG_BURST);
        }
        *limit = (log_limit){.started = now.tv_sec};
    }
    if (++limit->count == LOG_BURST + 1) {
        log_warning("more lines like the last are left out for up to %d s", LOG_BURST_SECONDS);
    }
    return limit->count <= LOG_BURST;
}

void log_limited(log_limit *limit, const char *format, ...) {
    if (log_allows(limit)) {
        WRITE_LINE("warning: ");
    }
}
