#include "tools/spcweb/sysop/turns.h"

static void begin_next(work_turns *self) {
    work_turn *next = TAILQ_FIRST(&self->waiting);
    if (next != NULL && self->free > 0) {
        TAILQ_REMOVE(&self->waiting, next, link);
        self->free--;
        next->has_begun = true;
        next->begin(next);
    }
}

void turns_init(work_turns *self, unsigned at_once) {
    self->free = at_once;
    TAILQ_INIT(&self->waiting);
}

void turns_join(work_turns *self, work_turn *turn) {
    TAILQ_INSERT_TAIL(&self->waiting, turn, link);
    begin_next(self);
}

void turns_leave(work_turns *self, work_turn *turn) {
    if (turn->has_begun) {
        self->free++;
        begin_next(self);
    } else {
        TAILQ_REMOVE(&self->waiting, turn, link);
    }
}
