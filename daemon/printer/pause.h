/* Decides what a silence in a print job means. The job is read off the loop, since it may be long.
 */
#ifndef DAEMON_PRINTER_PAUSE_H
#define DAEMON_PRINTER_PAUSE_H

#include <uv.h>

#include "daemon/printer/job_reading.h"

typedef struct print_pause {
    void (*on_read)(struct print_pause *self);
    uv_work_t work;
    char *path; /* while it is being read */
    uint64_t size;
    engine_setup setup;
    bool is_over; /* the caller sets it when the job grows or ends; on_read is then not called */
    job_reading reading;
} print_pause;

/* Returns false while the last one is still being read. */
bool pause_begin(print_pause *self, uv_loop_t *loop, const char *path, uint64_t size,
                 const printer_config *config);

#endif
