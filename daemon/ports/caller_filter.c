#include "daemon/ports/caller_filter.h"

#include "daemon/ports/call.h"

enum {
    WHOLE_ADDRESS = 8 * IP_ADDRESS_SIZE
};

/* A tunnel or proxy on this machine brings every caller from one of these two. */
static bool is_this_machine(const ip_address *address) {
    ip_address v4;
    ip_from_text(&v4, "127.0.0.1");
    return ip_is_v4(address) ? ip_shares_prefix(address, &v4, WHOLE_ADDRESS)
                             : ip_is_loopback(address);
}

static struct caller_filter_visitor *visitor_for(caller_filter *self, const ip_address *address) {
    struct caller_filter_visitor *oldest = self->visitors;
    for (size_t i = 0; i < CALLER_FILTER_ADDRESSES; i++) {
        struct caller_filter_visitor *visitor = &self->visitors[i];
        if (visitor->calls > 0 && ip_is_same_subscriber(address, &visitor->address)) {
            return visitor;
        }
        oldest = visitor->last_call_ms < oldest->last_call_ms ? visitor : oldest;
    }
    *oldest = (struct caller_filter_visitor){.address = *address};
    return oldest;
}

static bool calls_too_often(caller_filter *self, const ip_address *address) {
    if (self->rate_limit == 0 || is_this_machine(address)) {
        return false;
    }
    uint64_t now = uv_now(self->context->streams->loop);
    struct caller_filter_visitor *visitor = visitor_for(self, address);
    if (visitor->calls == 0 || now - visitor->window_start_ms >= CALLER_FILTER_WINDOW_MS) {
        visitor->window_start_ms = now;
        visitor->calls = 0;
    }
    visitor->last_call_ms = now;
    return ++visitor->calls > self->rate_limit;
}

static const char *objection(caller_filter *self, const ip_address *address) {
    const port_config *config = self->context->config;
    if (network_list_contains(&config->deny, address)) {
        return "it is on the deny list";
    }
    if (config->allow.count > 0 && !network_list_contains(&config->allow, address)) {
        return "it is not on the allow list";
    }
    return calls_too_often(self, address) ? "it is over the rate limit" : NULL;
}

static void log_refusal(caller_filter *self, const net_stream *stream, const char *why) {
    log_limited(&self->refusals, "%s: turned %s away: %s", self->context->name, stream->peer_text,
                why);
}

void caller_filter_init(caller_filter *self, const port_context *context, unsigned rate_limit) {
    *self = (caller_filter){.context = context, .rate_limit = rate_limit};
}

bool caller_filter_admits(caller_filter *self, net_stream *stream) {
    const char *why = objection(self, &stream->peer);
    if (why != NULL) {
        log_refusal(self, stream, why);
        stream_abort(stream);
    }
    return why == NULL;
}

void caller_filter_turn_away(caller_filter *self, net_stream *stream, const char *why,
                             const char *text) {
    log_refusal(self, stream, why);
    call_turn_away(self->context, stream, text);
}
