#include "daemon/ports/gate.h"

#include "daemon/ports/call.h"

enum {
    WHOLE_ADDRESS = 8 * IP_ADDRESS_SIZE,
    V6_SUBSCRIBER = 64,
};

/* A tunnel or proxy on this machine brings every caller from one of these two. */
static bool is_this_machine(const ip_address *address) {
    ip_address v4;
    ip_from_text(&v4, "127.0.0.1");
    return ip_is_v4(address) ? ip_shares_prefix(address, &v4, WHOLE_ADDRESS)
                             : ip_is_loopback(address);
}

static struct gate_visitor *visitor_for(gate *self, const ip_address *address) {
    unsigned bits = ip_is_v4(address) ? WHOLE_ADDRESS : V6_SUBSCRIBER;
    struct gate_visitor *oldest = self->visitors;
    for (size_t i = 0; i < GATE_ADDRESSES; i++) {
        struct gate_visitor *visitor = &self->visitors[i];
        if (visitor->calls > 0 && ip_shares_prefix(address, &visitor->address, bits)) {
            return visitor;
        }
        oldest = visitor->last_call_ms < oldest->last_call_ms ? visitor : oldest;
    }
    *oldest = (struct gate_visitor){.address = *address};
    return oldest;
}

static bool calls_too_often(gate *self, const ip_address *address) {
    if (self->rate_limit == 0 || is_this_machine(address)) {
        return false;
    }
    uint64_t now = uv_now(self->context->streams->loop);
    struct gate_visitor *visitor = visitor_for(self, address);
    if (visitor->calls == 0 || now - visitor->window_start_ms >= GATE_WINDOW_MS) {
        visitor->window_start_ms = now;
        visitor->calls = 0;
    }
    visitor->last_call_ms = now;
    return ++visitor->calls > self->rate_limit;
}

static const char *objection(gate *self, const ip_address *address) {
    const port_config *config = self->context->config;
    if (network_list_contains(&config->deny, address)) {
        return "it is on the deny list";
    }
    if (config->allow.count > 0 && !network_list_contains(&config->allow, address)) {
        return "it is not on the allow list";
    }
    return calls_too_often(self, address) ? "it is over the rate limit" : NULL;
}

static void log_refusal(gate *self, const net_stream *stream, const char *why) {
    log_limited(&self->refusals, "%s: turned %s away: %s", self->context->name, stream->peer_text,
                why);
}

void gate_init(gate *self, const port_context *context, unsigned rate_limit) {
    *self = (gate){.context = context, .rate_limit = rate_limit};
}

bool gate_admits(gate *self, net_stream *stream) {
    const char *why = objection(self, &stream->peer);
    if (why != NULL) {
        log_refusal(self, stream, why);
        stream_abort(stream);
    }
    return why == NULL;
}

void gate_turn_away(gate *self, net_stream *stream, const char *why, const char *text) {
    log_refusal(self, stream, why);
    call_turn_away(self->context, stream, text);
}
