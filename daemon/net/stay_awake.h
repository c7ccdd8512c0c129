/*
 * Keeps the loop awake for a moment during a quick exchange, since waking a sleeping processor
 * takes longer than all the rest of a round trip. A peer earns that by answering promptly, so one
 * that keeps real time costs nothing.
 */
#ifndef DAEMON_NET_STAY_AWAKE_H
#define DAEMON_NET_STAY_AWAKE_H

#include <stdbool.h>
#include <uv.h>

typedef struct stay_awake {
    uv_idle_t idle;
    uint64_t until_ns;
    int credit;
    bool awaits_answer;
    bool has_spare_processor;
} stay_awake;

void stay_awake_start(stay_awake *self, uv_loop_t *loop);
void stay_awake_stop(stay_awake *self);

void stay_awake_spoke(stay_awake *self);
void stay_awake_heard(stay_awake *self);

#endif
