/*
 * The printer's paper: one file for each job. A job is written as NAME.prn.part and becomes
 * NAME.prn when it is whole. A byte is in the file before the printer acknowledges it.
 */
#ifndef DAEMON_SPOOL_H
#define DAEMON_SPOOL_H

#include <uv.h>

#include "core/card/printer_port.h"
#include "daemon/config/config.h"
#include "daemon/doorbell.h"

enum {
    SPOOL_RETRY_MS = 1000
};

typedef struct spool_job spool_job;

typedef struct spool {
    printer_paper paper;
    const printer_config *config;
    doorbell *bell;
    uv_timer_t timer; /* ends an idle job, or ends the wait after a failure */
    spool_job *job;
    uint64_t last_stamp_ms;
    bool failing, waiting_to_retry;
} spool;

void spool_start(spool *self, uv_loop_t *loop, const printer_config *config, doorbell *bell);
void spool_end_job(spool *self);
void spool_stop(spool *self); /* the loop runs on until the last job has its name */

#endif
