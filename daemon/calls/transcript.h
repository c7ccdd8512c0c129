/*
 * One call as a text file. Version 1 starts with "spcd transcript 1". Each line of the call follows
 * "in  " or "out ", with all but printable ASCII as \xNN, so the file is safe to show and loses no
 * byte.
 */
#ifndef DAEMON_CALLS_TRANSCRIPT_H
#define DAEMON_CALLS_TRANSCRIPT_H

#include "daemon/calls/record.h"
#include "host/log.h"

enum {
    TRANSCRIPT_LINE_MAX = 160 /* bytes of the call; the rest go on the next line */
};

typedef struct transcript transcript;

/* Sets the record's `transcript`. Returns NULL, having logged why. */
transcript *transcript_open(const char *folder, size_t size_limit, call_record *record,
                            log_limit *complaints);

void transcript_add(transcript *self, bool inward, uint8_t byte);
void transcript_close(transcript *self, const call_record *record);

#endif
