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
#include "daemon/press.h"

enum {
    SPOOL_RETRY_MS = 1000,
    SPOOL_ENDED_MAX = 64, /* jobs on their way to the disk; beyond that the printer is busy */
};

typedef struct spool_job spool_job;

typedef struct spool {
    printer_paper paper;
    const printer_config *config;
    doorbell *bell;
    press *press;
    uv_timer_t timer; /* ends an idle job, or ends the wait after a failure */
    spool_job *job;
    STAILQ_HEAD(, spool_job) ended; /* finished one at a time, so that they keep their order */
    size_t ended_count;
    uint64_t last_stamp_ms;
    bool failing, waiting_to_retry;
} spool;

void spool_start(spool *self, uv_loop_t *loop, const printer_config *config, doorbell *bell,
                 press *next);
void spool_end_job(spool *self);
void spool_stop(spool *self); /* the loop runs on until the last job has its name */

#endif
