/*
 * The printer's paper: one file for each job. A job is written as NAME.prn.part and becomes
 * NAME.prn when it is whole. A byte is in the file before the printer acknowledges it.
 */
#ifndef DAEMON_PRINTER_SPOOL_H
#define DAEMON_PRINTER_SPOOL_H

#include <uv.h>

#include "core/card/printer_port.h"
#include "daemon/bus/doorbell.h"
#include "daemon/config/config.h"
#include "daemon/printer/pause.h"
#include "daemon/printer/render_queue.h"
#include "daemon/printer/spool_job.h"
#include "daemon/printer/spool_marks.h"

enum {
    SPOOL_RETRY_MS = 1000,
    SPOOL_SYNC_MS = 250,
    SPOOL_UNSYNCED_MAX_MS = 900, /* the printer is busy while the disk is further behind */
    SPOOL_RECENT = 5,
    SPOOL_ENDED_MAX = 64, /* jobs on their way to the disk; beyond that the printer is busy */
};

typedef struct spool {
    printer_paper paper;
    const printer_config *config;
    doorbell *bell;
    render_queue *render_queue;
    uv_timer_t timer; /* ends an idle job, or ends the wait after a failure */
    spool_job *job;
    spool_marks marks;
    print_pause pause;
    STAILQ_HEAD(, spool_job) ended; /* finished one at a time, so that they keep their order */
    size_t ended_count;
    uint64_t last_stamp_ms;
    bool failing, waiting_to_retry;

    uv_timer_t sync_timer;
    uv_work_t sync;
    int syncing_file, syncing_folder; /* -1 for none */
    bool folder_is_unsynced, stopping;
    uint64_t unsynced_since_ms, syncing_since_ms; /* when the oldest such byte came, or 0 */

    unsigned jobs_done;
    char *recent[SPOOL_RECENT]; /* the newest first */
} spool;

void spool_start(spool *self, uv_loop_t *loop, const printer_config *config, doorbell *bell,
                 render_queue *next);
void spool_configure(spool *self, const printer_config *config);
uint64_t spool_open_bytes(const spool *self);
void spool_end_job(spool *self); /* and resets the printer */
void spool_stop(spool *self);    /* the loop runs on until the last job has its name */
void spool_close(spool *self);

#endif
