/* Runs commands one after another as children, without a shell, and logs what they say. */
#ifndef DAEMON_PRINTER_CHILD_QUEUE_H
#define DAEMON_PRINTER_CHILD_QUEUE_H

#include <sys/queue.h>
#include <uv.h>

#include "core/base/base.h"

enum {
    CHILD_QUEUE_QUEUE_MAX = 1000,
    CHILD_QUEUE_OUTPUT_MAX = 1000, /* that is logged of one command */
};

typedef struct child_queue_task child_queue_task;

typedef struct child_queue {
    uv_loop_t *loop;
    const char *title; /* for the log */
    const char *folder;
    char *const *command; /* NULL-terminated; a task's file is added to it */
    unsigned timeout_ms;  /* 0 for none */

    /* Called for every file, whatever became of it. */
    void (*on_done)(struct child_queue *self, const char *file, bool succeeded);

    STAILQ_HEAD(, child_queue_task) tasks; /* the first is running */
    size_t count;
    bool cancelled;
} child_queue;

/* Call once the fields above `tasks` are set. */
void child_queue_init(child_queue *self);
void child_queue_add(child_queue *self, const char *file);

/* Kills the running command, and starts no more. */
void child_queue_cancel(child_queue *self);

#endif
