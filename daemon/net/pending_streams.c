#include "daemon/net/pending_streams.h"

#include <string.h>

net_stream *pending_add(pending_streams *self, net_stream *stream, uint64_t now_ms) {
    net_stream *oldest = self->count == self->limit ? pending_take(self, 0) : NULL;
    self->entries[self->count].stream = stream;
    self->entries[self->count++].deadline_ms = now_ms + self->timeout_ms;
    return oldest;
}

net_stream *pending_take(pending_streams *self, size_t index) {
    net_stream *stream = self->entries[index].stream;
    memmove(&self->entries[index], &self->entries[index + 1],
            (--self->count - index) * sizeof self->entries[0]);
    stream->on_change = NULL;
    return stream;
}

bool pending_is_overdue(const pending_streams *self, size_t index, uint64_t now_ms) {
    return index < self->count && now_ms >= self->entries[index].deadline_ms;
}

void pending_set_timer(const pending_streams *self, uv_timer_t *timer, uv_timer_cb on_deadline) {
    if (self->count > 0) {
        uv_timer_start(timer, on_deadline, self->entries[0].deadline_ms - uv_now(timer->loop), 0);
    }
}
