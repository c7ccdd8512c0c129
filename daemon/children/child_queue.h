/* Runs commands one after another as children, without a shell, and logs what they say. */
#ifndef DAEMON_CHILDREN_CHILD_QUEUE_H
#define DAEMON_CHILDREN_CHILD_QUEUE_H

#include <sys/queue.h>
#include <uv.h>

#include "host/log.h"

enum {
    CHILD_QUEUE_QUEUE_MAX = 1000,
    CHILD_QUEUE_OUTPUT_MAX = 1000, /* that is logged of one command */
};

typedef struct child_queue_task child_queue_task;

typedef struct child_queue {
    uv_loop_t *loop;
    const char *section, *title; /* for the log, as "printer" and "on_job" */
    const char *folder;
    char *const *command; /* NULL-terminated */
    unsigned timeout_ms;  /* 0 for none */

    /* Called for every file, whatever became of it. A queue of events needs none. */
    void (*on_done)(struct child_queue *self, const char *file, bool succeeded);

    STAILQ_HEAD(, child_queue_task) tasks; /* the first is running */
    size_t count;
    bool cancelled;
    uv_timer_t grace;
    log_limit event_lines; /* strangers can cause events at will */
} child_queue;

/* Call once the fields above `tasks` are set. */
void child_queue_init(child_queue *self);

/* The file is the command's last argument. */
void child_queue_add(child_queue *self, const char *file);

/* The command gets no argument, but more variables: NAME=VALUE lines. `subject` is for the log. */
void child_queue_add_event(child_queue *self, const char *subject, const char *variables);

/* After `grace_ms` the running command is killed, and no more start. */
void child_queue_stop(child_queue *self, unsigned grace_ms);

/* Call once the loop has run out, and run it again. */
void child_queue_close(child_queue *self);

#endif
