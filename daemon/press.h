/* What becomes of a finished .prn: spcprint makes its PDF, and `on_job` is handed the result. */
#ifndef DAEMON_PRESS_H
#define DAEMON_PRESS_H

#include "daemon/config/config.h"
#include "daemon/runner.h"

enum {
    PRESS_STOP_GRACE_MS = 10000
};

typedef struct press {
    const printer_config *config;
    runner render, hand_on; /* apart, so that a slow `on_job` holds no PDF up */
    char *render_command[12];
    char **hand_on_command;
    uv_timer_t grace;
} press;

void press_start(press *self, uv_loop_t *loop, const spcd_config *settings);
void press_configure(press *self, const spcd_config *settings);

/*
 * While `on_job` is owed a job, an empty JOB.todo says so; call this before the job has its name.
 * A PDF that is made again later is so not handed on, and printed, a second time.
 */
void press_note_debt(const press *self, const char *job);
void press_add(press *self, const char *job);

/* For a job from before this start: does what is still to do. */
void press_resume(press *self, const char *job);

/* Jobs may still be added. They get PRESS_STOP_GRACE_MS in all, and the loop runs on for them. */
void press_stop(press *self);

/* Call once the loop has run out, and run it again. */
void press_close(press *self);

#endif
