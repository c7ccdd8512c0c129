#include "daemon/net/vigil.h"

#include <sched.h>

enum {
    PROMPT_NS = 150000,

    /* Credit is counted in prompt answers. */
    COST_OF_A_VAIN_WAIT = 16,
    MOST_CREDIT = 64,
};

static void on_idle(uv_idle_t *idle) {
    vigil *self = idle->data;
    if (uv_hrtime() >= self->until_ns) {
        self->credit -= self->awaits_answer ? COST_OF_A_VAIN_WAIT : 0;
        uv_idle_stop(idle);
    }
}

void vigil_start(vigil *self, uv_loop_t *loop) {
    cpu_set_t processors;
    *self = (vigil){.idle.data = self, .credit = -COST_OF_A_VAIN_WAIT};
    self->has_spare_processor =
        sched_getaffinity(0, sizeof processors, &processors) == 0 && CPU_COUNT(&processors) > 1;
    uv_idle_init(loop, &self->idle);
}

void vigil_stop(vigil *self) {
    uv_close((uv_handle_t *)&self->idle, NULL);
}

void vigil_spoke(vigil *self) {
    self->until_ns = uv_hrtime() + PROMPT_NS;
    self->awaits_answer = true;
    if (self->credit > 0 && self->has_spare_processor) {
        uv_idle_start(&self->idle, on_idle);
    }
}

/* The watch goes on after a prompt answer, for what that answer brings about. */
void vigil_heard(vigil *self) {
    if (self->awaits_answer && uv_hrtime() < self->until_ns) {
        self->credit += self->credit < MOST_CREDIT;
        self->until_ns = uv_hrtime() + PROMPT_NS;
    }
    self->awaits_answer = false;
}
