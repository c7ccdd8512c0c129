/* New connections that have a deadline to introduce themselves, the oldest first. */
#ifndef DAEMON_NET_PENDING_STREAMS_H
#define DAEMON_NET_PENDING_STREAMS_H

#include "daemon/net/stream.h"

enum {
    PENDING_STREAMS_MAX = 32
};

typedef struct pending_streams {
    size_t limit; /* up to PENDING_STREAMS_MAX */
    unsigned timeout_ms;
    size_t count;
    struct {
        net_stream *stream;
        uint64_t deadline_ms;
    } entries[PENDING_STREAMS_MAX];
} pending_streams;

/* Returns the oldest stream if it had to make room, or else NULL. */
net_stream *pending_add(pending_streams *self, net_stream *stream, uint64_t now_ms);
net_stream *pending_take(pending_streams *self, size_t index);
bool pending_is_overdue(const pending_streams *self, size_t index, uint64_t now_ms);

/* Sets the timer for the first deadline, if there is one. None may be overdue. */
void pending_set_timer(const pending_streams *self, uv_timer_t *timer, uv_timer_cb on_deadline);

#endif
