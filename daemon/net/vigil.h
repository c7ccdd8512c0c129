/*
 * Keeps the loop awake for a moment during a quick exchange, since waking a sleeping processor
 * takes longer than all the rest of a round trip. A peer earns that by answering promptly, so one
 * that keeps real time costs nothing.
 */
#ifndef DAEMON_NET_VIGIL_H
#define DAEMON_NET_VIGIL_H

#include <stdbool.h>
#include <uv.h>

typedef struct vigil {
    uv_idle_t idle;
    uint64_t until_ns;
    int credit;
    bool awaits_answer;
    bool has_spare_processor;
} vigil;

void vigil_start(vigil *self, uv_loop_t *loop);
void vigil_stop(vigil *self);

void vigil_spoke(vigil *self);
void vigil_heard(vigil *self);

#endif
