#include "daemon/net/proxied.h"

#include <stdlib.h>

#include "core/line/proxy_header.h"
#include "host/memory.h"

static void refuse(proxied *self, net_stream *stream, const char *why) {
    if (stream->came_by_door) {
        log_limited(&self->complaints, "%s: refused a connection to its door: %s", self->name, why);
    } else {
        log_limited(&self->complaints, "%s: refused %s, which is in %s.proxy: %s", self->name,
                    stream->peer_text, self->name, why);
    }
    stream_abort(stream);
}

static void on_change(net_stream *stream) {
    proxied *self = stream->owner;
    proxy_header header;
    ip_address caller;
    const uint8_t *bytes = NULL;
    size_t count = queue_span(&stream->input, &bytes);
    proxy_verdict verdict = proxy_header_parse(&header, bytes, count);
    size_t index = 0;
    while (self->waiting.entries[index].stream != stream) {
        index++;
    }
    if (verdict == PROXY_BAD ||
        (verdict == PROXY_CALLER && !ip_from_text(&caller, header.address))) {
        refuse(self, pending_take(&self->waiting, index),
               "it did not start with a sound PROXY header");
    } else if (verdict == PROXY_HEALTH_CHECK ||
               (verdict == PROXY_UNFINISHED && stream->input_ended)) {
        stream_close(pending_take(&self->waiting, index));
    } else if (verdict != PROXY_UNFINISHED) {
        queue_drop(&pending_take(&self->waiting, index)->input, header.size);
        if (verdict == PROXY_CALLER) {
            stream->peer = caller;
            stream->peer.port = header.port;
            ip_format(&stream->peer, stream->peer_text);
        }
        self->on_connection(self->owner, stream);
    }
}

static void on_deadline(uv_timer_t *timer) {
    proxied *self = timer->data;
    while (pending_is_overdue(&self->waiting, 0, uv_now(timer->loop))) {
        refuse(self, pending_take(&self->waiting, 0), "it sent no PROXY header in time");
    }
    pending_set_timer(&self->waiting, timer, on_deadline);
}

proxied *proxied_open(uv_loop_t *loop, const char *name,
                      void (*on_connection)(void *, net_stream *), void *owner) {
    proxied *self = must_allocate(sizeof *self);
    *self = (proxied){.name = name,
                      .on_connection = on_connection,
                      .owner = owner,
                      .waiting = {.limit = PROXIED_MAX, .timeout_ms = PROXY_HEADER_TIMEOUT_MS},
                      .timer.data = self};
    uv_timer_init(loop, &self->timer);
    return self;
}

void proxied_add(proxied *self, net_stream *stream) {
    net_stream *oldest = pending_add(&self->waiting, stream, uv_now(self->timer.loop));
    if (oldest != NULL) {
        refuse(self, oldest, "too many connections have yet to send their header");
    }
    stream->owner = self;
    stream->on_change = on_change;
    on_deadline(&self->timer);
}

static void on_closed(uv_handle_t *timer) {
    free(timer->data);
}

void proxied_close(proxied *self) {
    while (self != NULL && self->waiting.count > 0) {
        stream_abort(pending_take(&self->waiting, 0));
    }
    if (self != NULL) {
        uv_close((uv_handle_t *)&self->timer, on_closed);
    }
}
