#include "daemon/bus/server.h"

enum {
    KEEPALIVE_SECONDS = 120
};

static void review_soon(bus_server *server);

void bus_server_ring(bus_server *server) {
    if (server->xl != NULL) {
        bus_session_ring(&server->session);
        stream_touch(server->xl);
    }
}

bool bus_server_send_ahead(bus_server *server, size_t port) {
    if (server->xl == NULL ||
        !bus_lines_send_ahead(&server->session.lines, port, &server->xl->output)) {
        return false;
    }
    stream_touch(server->xl);
    stay_awake_spoke(&server->stay_awake);
    return true;
}

static void detach(bus_server *server) {
    net_stream *xl = server->xl;
    server->xl = NULL;
    log_info("bus: the XL at %s left", xl->peer_text);
    stream_end_with_reset(xl, false);
    stream_close(xl);
    bus_session_end(&server->session);
    server->on_power(server, false);
}

/* Returns false if the XL broke the protocol. */
static bool answer_frames(bus_server *server) {
    net_stream *xl = server->xl;
    if (xl->input.count > 0) {
        stay_awake_heard(&server->stay_awake);
    }
    for (bool moved = true; moved;) {
        size_t unread = xl->input.count;
        size_t unsent = xl->output.count;
        bus_event event = bus_session_run(&server->session);
        stream_pump(xl);
        moved = xl->input.count != unread || xl->output.count < unsent;
        if (event == BUS_EVENT_RESUME) {
            server->on_resume(server);
        } else if (event == BUS_EVENT_NO_BANKS) {
            log_warning(
                "bus: the XL has not asked for the extended firmware, so it runs compatible; "
                "start a newer spcxl, or give Altirra a new file from spcd --altirra-device");
        } else if (event == BUS_EVENT_REPORT) {
            log_limited(&server->complaints, "bus: the emulator reports: %s", server->session.text);
        } else if (event == BUS_EVENT_FAULT) {
            log_limited(&server->complaints, "bus: %s broke the protocol: %s", xl->peer_text,
                        server->session.text);
            return false;
        }
    }
    return true;
}

static void on_xl_change(net_stream *xl) {
    bus_server *server = xl->owner;
    if (!answer_frames(server) || xl->input_ended) {
        if (xl->input_ended && xl->input.count > 0) {
            log_limited(&server->complaints, "bus: %s closed in the middle of a frame",
                        xl->peer_text);
        }
        detach(server);
        review_soon(server);
    }
}

static void attach(bus_server *server, net_stream *xl) {
    log_info("bus: an XL attached from %s", xl->peer_text);
    server->xl = xl;
    xl->on_change = on_xl_change;
    stream_end_with_reset(
        xl, true); /* an idle AltirraSDL overlooks a plain close, and would not reconnect */
    bus_session_init(&server->session, server->card, server->settings->card.slot, &xl->input,
                     &xl->output);
    server->session.lines.card = server->lends;
    server->session.banks = server->settings->card.is_banked ? server->settings->card.banks : NULL;
    server->on_power(server, true);
    on_xl_change(xl);
}

static bool has_said_hello(const net_stream *stream) {
    uint8_t bytes[BUS_REQUEST_SIZE];
    if (stream->input.count < sizeof bytes) {
        return false;
    }
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = queue_peek(&stream->input, i);
    }
    bus_request request = bus_request_decode(bytes);
    return bus_request_is_hello(&request);
}

/* Why a connection that is not the XL has to go, or NULL if it may stay. */
static const char *refusal(bus_server *server, const net_stream *stream, bool overdue) {
    if (has_said_hello(stream) && server->card_is_on_sio) {
        return "a computer on the serial bus has the card";
    }
    if (has_said_hello(stream)) {
        bool vacant = server->xl == NULL || (stream_peer_has_gone(server->xl) && !overdue);
        return vacant ? NULL : "another XL has the card";
    }
    if (stream->input.count >= BUS_REQUEST_SIZE ||
        (stream->input.count > 0 && queue_peek(&stream->input, 0) != BUS_COLD_RESET)) {
        return "its first frame is not the hello; this port is for an XL emulator, not a caller";
    }
    if (stream->input_ended) {
        return "it closed before its hello";
    }
    return overdue ? "it sent no hello in time" : NULL;
}

static void refuse(bus_server *server, net_stream *stream, const char *why) {
    log_limited(&server->complaints, "bus: refused %s: %s", stream->peer_text, why);
    stream_close(stream);
}

static void review_strangers(uv_timer_t *timer) {
    bus_server *server = timer->data;
    uint64_t now = uv_now(server->hello_timer.loop);
    for (size_t i = 0; i < server->strangers.count;) {
        net_stream *stream = server->strangers.entries[i].stream;
        const char *why = refusal(server, stream, pending_is_overdue(&server->strangers, i, now));
        if (why != NULL) {
            refuse(server, pending_take(&server->strangers, i), why);
        } else if (server->xl == NULL && has_said_hello(stream)) {
            attach(server, pending_take(&server->strangers, i));
        } else {
            i++;
        }
    }
    pending_set_timer(&server->strangers, timer, review_strangers);
}

static void review_soon(bus_server *server) {
    uv_timer_start(&server->hello_timer, review_strangers, 0, 0);
}

static void on_stranger_change(net_stream *stream) {
    review_soon(stream->owner);
}

static void on_connection(void *owner, net_stream *stream) {
    bus_server *server = owner;
    if (!ip_is_loopback(&stream->peer) &&
        !network_list_contains(&server->settings->bus.allow, &stream->peer)) {
        refuse(server, stream, "it is not in bus.allow");
        return;
    }
    net_stream *oldest = pending_add(&server->strangers, stream, uv_now(server->hello_timer.loop));
    if (oldest != NULL) {
        refuse(server, oldest, "too many connections have yet to say hello");
    }
    stream->owner = server;
    stream->on_change = on_stranger_change;
    review_soon(server);
}

bool bus_server_start(bus_server *server, net_streams *streams, const spcd_config *settings,
                      void (*on_power)(bus_server *server, bool on)) {
    *server =
        (bus_server){.settings = settings,
                     .strangers = {.limit = BUS_STRANGERS_MAX, .timeout_ms = BUS_HELLO_TIMEOUT_MS}};
    server->on_power = on_power;
    server->hello_timer.data = server;
    uv_timer_init(streams->loop, &server->hello_timer);
    stay_awake_start(&server->stay_awake, streams->loop);
    server->listener =
        listener_open(streams, &(listener_setup){"bus", &settings->bus.listen, KEEPALIVE_SECONDS,
                                                 on_connection, server, NULL});
    return server->listener != NULL;
}

void bus_server_stop(bus_server *server) {
    listener_close(server->listener);
    if (server->xl != NULL) {
        stream_close(server->xl);
        server->xl = NULL;
    }
    while (server->strangers.count > 0) {
        stream_abort(pending_take(&server->strangers, 0));
    }
    stay_awake_stop(&server->stay_awake);
    uv_close((uv_handle_t *)&server->hello_timer, NULL);
}
