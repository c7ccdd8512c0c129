/* Runs commands one after another as children, without a shell, and logs what they say. */
#ifndef DAEMON_RUNNER_H
#define DAEMON_RUNNER_H

#include <sys/queue.h>
#include <uv.h>

#include "core/base/base.h"

enum {
    RUNNER_QUEUE_MAX = 1000,
    RUNNER_OUTPUT_MAX = 1000, /* that is logged of one command */
};

typedef struct runner_task runner_task;

typedef struct runner {
    uv_loop_t *loop;
    const char *title; /* for the log */
    const char *folder;
    char *const *command; /* NULL-terminated; a task's file is added to it */
    unsigned timeout_ms;  /* 0 for none */

    /* Called for every file, whatever became of it. */
    void (*on_done)(struct runner *self, const char *file, bool succeeded);

    STAILQ_HEAD(, runner_task) tasks; /* the first is running */
    size_t count;
    bool cancelled;
} runner;

/* Call once the fields above `tasks` are set. */
void runner_init(runner *self);
void runner_add(runner *self, const char *file);

/* Kills the running command, and starts no more. */
void runner_cancel(runner *self);

#endif
