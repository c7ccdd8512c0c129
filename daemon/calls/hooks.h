/* Runs each port's `on_call`. A port's runs come in order, and no call waits for one. */
#ifndef DAEMON_CALLS_HOOKS_H
#define DAEMON_CALLS_HOOKS_H

#include "daemon/calls/record.h"
#include "daemon/children/child_queue.h"
#include "daemon/config/config.h"

enum {
    CALL_HOOK_TIMEOUT_MS = 60000,
    CALL_HOOK_STOP_GRACE_MS = 5000,
};

typedef struct call_hooks {
    child_queue queues[CARD_PORTS];
    char **commands[CARD_PORTS];
} call_hooks;

void call_hooks_start(call_hooks *self, uv_loop_t *loop, const spcd_config *settings);
void call_hooks_configure(call_hooks *self, const spcd_config *settings);

/* For the call's beginning, or for its end once it has a reason. */
void call_hooks_run(call_hooks *self, const call_record *record);

/* Stopping leaves the runs that wait a little time. Close it when the loop has run dry. */
void call_hooks_stop(call_hooks *self);
void call_hooks_close(call_hooks *self);

#endif
