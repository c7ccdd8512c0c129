/* Lets a few pieces of work run at once; the rest wait in order. A connection has one at most. */
#ifndef TOOLS_SPCWEB_SYSOP_TURNS_H
#define TOOLS_SPCWEB_SYSOP_TURNS_H

#include <sys/queue.h>

#include "core/base/base.h"

typedef struct work_turn {
    TAILQ_ENTRY(work_turn) link;
    void (*begin)(struct work_turn *self);
    bool has_begun;
} work_turn;

typedef struct work_turns {
    unsigned free;
    TAILQ_HEAD(, work_turn) waiting;
} work_turns;

void turns_init(work_turns *self, unsigned at_once);
void turns_join(work_turns *self, work_turn *turn);  /* which may begin at once */
void turns_leave(work_turns *self, work_turn *turn); /* whether it has begun or not */

#endif
