#include "daemon/net/stay_awake.h"

#include <sched.h>

enum {
    PROMPT_NS = 500000, /* a busy virtual machine can take 300 microseconds to wake twice */

    /* Credit is counted in prompt answers. On a busy machine a vain wait can take milliseconds. */
    FIRST_CREDIT = -16,
    COST_OF_A_VAIN_WAIT = 250,
    MOST_CREDIT = 1000,
};

/* It yields, as the peer may need this very processor. Losing it for long makes the wait vain. */
static void on_idle(uv_idle_t *idle) {
    stay_awake *self = idle->data;
    uint64_t before = uv_hrtime();
    sched_yield();
    uint64_t now = uv_hrtime();
    if (now >= self->until_ns) {
        bool was_vain = self->awaits_answer || now - before >= PROMPT_NS;
        self->credit -= was_vain ? COST_OF_A_VAIN_WAIT : 0;
        uv_idle_stop(idle);
    }
}

void stay_awake_start(stay_awake *self, uv_loop_t *loop) {
    cpu_set_t processors;
    *self = (stay_awake){.idle.data = self, .credit = FIRST_CREDIT};
    self->has_spare_processor =
        sched_getaffinity(0, sizeof processors, &processors) == 0 && CPU_COUNT(&processors) > 1;
    uv_idle_init(loop, &self->idle);
}

void stay_awake_stop(stay_awake *self) {
    uv_close((uv_handle_t *)&self->idle, NULL);
}

void stay_awake_spoke(stay_awake *self) {
    self->until_ns = uv_hrtime() + PROMPT_NS;
    self->awaits_answer = true;
    if (self->credit > 0 && self->has_spare_processor) {
        uv_idle_start(&self->idle, on_idle);
    }
}

/* The watch goes on after a prompt answer, for what that answer brings about. */
void stay_awake_heard(stay_awake *self) {
    if (self->awaits_answer && uv_hrtime() < self->until_ns) {
        self->credit += self->credit < MOST_CREDIT;
        self->until_ns = uv_hrtime() + PROMPT_NS;
    }
    self->awaits_answer = false;
}
