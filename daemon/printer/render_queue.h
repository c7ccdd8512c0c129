/* What becomes of a finished .prn: spcprint makes its PDF, and `on_job` is handed the result. */
#ifndef DAEMON_PRINTER_RENDER_QUEUE_H
#define DAEMON_PRINTER_RENDER_QUEUE_H

#include "daemon/children/child_queue.h"
#include "daemon/config/config.h"

enum {
    RENDER_QUEUE_STOP_GRACE_MS = 10000
};

typedef struct render_queue {
    const printer_config *config;
    child_queue render, hand_on; /* apart, so that a slow `on_job` holds no PDF up */
    char *render_command[12];
    char **hand_on_command;
} render_queue;

void render_queue_start(render_queue *self, uv_loop_t *loop, const spcd_config *settings);
void render_queue_configure(render_queue *self, const spcd_config *settings);

/*
 * Until `on_job` has had a job, an empty JOB.todo says so; call this before the job has its name.
 * That keeps a PDF that is made again later from being printed twice.
 */
void render_queue_mark_to_do(const render_queue *self, const char *job);
void render_queue_add(render_queue *self, const char *job);

/* Makes a PDF of what an open job has so far, and does not hand it on. */
void render_queue_show(render_queue *self, const char *open_job);

/* For a job from before this start: does what is still to do. */
void render_queue_resume(render_queue *self, const char *job);

/* Jobs may still be added. They get RENDER_QUEUE_STOP_GRACE_MS in all, and the loop runs on for
 * them. */
void render_queue_stop(render_queue *self);

/* Call once the loop has run out, and run it again. */
void render_queue_close(render_queue *self);

#endif
