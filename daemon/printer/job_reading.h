/* Finds where a job has left the printer, by printing it on no paper. Any thread may call it. */
#ifndef DAEMON_PRINTER_JOB_READING_H
#define DAEMON_PRINTER_JOB_READING_H

#include "core/print/engine.h"
#include "daemon/config/config.h"

typedef struct job_reading {
    bool is_blank;
    bool in_picture;
    mode_memory modes;
} job_reading;

engine_setup job_reading_setup(const printer_config *config);

/* A job that cannot be read counts as finished text. */
void job_read(const char *path, uint64_t size, engine_setup setup, job_reading *reading);

/* Quick enough for the loop: a job of over 4 KB is taken to have printed something. */
bool job_is_blank(const char *path, const printer_config *config);

#endif
