#include "core/line/call_watch.h"

static const double RING_PERIOD_SECONDS = 6;
static const double RING_GAP_SECONDS = 5; /* a little more than the silence between two rings */

/* A caller who stays on in silence keeps all others out, so that call counts again. */
static const double PATIENCES_TO_COUNT_AGAIN = 6;

/* The next caller can ring sooner than the last one's next ring would have, but not in step. */
static bool is_out_of_step(double since_last_ring) {
    return since_last_ring < RING_PERIOD_SECONDS - 0.1 ||
           since_last_ring > RING_PERIOD_SECONDS + 0.1;
}

void call_watch_look(call_watch *self, line_activity line, double now, double patience) {
    line_activity last = self->has_looked ? self->last : line;
    bool connects = line.has_carrier && !last.has_carrier;
    bool hangs_up = !line.has_carrier && last.has_carrier;
    self->has_looked = true;
    self->last = line;
    self->rang_at = line.rings ? now : self->rang_at;
    self->is_connected = connects || (self->is_connected && !hangs_up);
    bool ring_starts = line.rings && !last.rings;
    bool is_next = ring_starts && self->is_counted && is_out_of_step(now - self->ring_started_at);
    self->ring_started_at = ring_starts ? now : self->ring_started_at;
    if (is_next || (!self->caller_waits && (connects || ring_starts))) {
        self->caller_waits = true;
        self->is_counted = false;
        self->counts_at = now + patience;
    }
    bool has_left = hangs_up || (!self->is_connected && now - self->rang_at > RING_GAP_SECONDS);
    if (!self->caller_waits || has_left) {
        self->caller_waits = false;
    } else if (line.has_carrier && line.bytes_sent != last.bytes_sent) {
        self->caller_waits = false;
        self->has_answered = true;
        self->unanswered = 0;
    } else if (now >= self->counts_at && (self->is_connected || line.rings)) {
        self->counts_at = now + PATIENCES_TO_COUNT_AGAIN * patience;
        self->is_counted = true;
        self->unanswered++;
    }
}
