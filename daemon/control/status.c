/* The status, for people and as JSON. docs/reference/service.md lists the members. */
#include <inttypes.h>
#include <string.h>

#include "core/text/utf8.h"
#include "daemon/ports/call.h"
#include "daemon/service/parts.h"
#include "host/json.h"

static const char *const PARITIES[] = {"none", "odd", "even", "mark", "space"};
static const char *const LIGHTS[] = {"dtr", "rts", "dcd", "dsr", "ring"};

typedef struct printable {
    char text[LOG_LINE_MAX];
} printable;

static printable clean(const char *text) {
    printable result;
    utf8_make_printable(text, strlen(text), result.text, sizeof result.text);
    return result;
}

/* Returns NULL if there is no listener. */
static const char *address_of(const net_listener *listener, char text[IP_TEXT_SIZE]) {
    if (listener == NULL) {
        return NULL;
    }
    ip_format(listener_address(listener), text);
    return text;
}

static void print_listener(const net_listener *listener, FILE *out) {
    char text[IP_TEXT_SIZE];
    if (listener != NULL) {
        fprintf(out, "         listening on %s\n", address_of(listener, text));
    }
}

static bool is_lit(const port_connector *connector, size_t light) {
    unsigned signals = connector->line.ops->signals(&connector->line);
    const bool lit[] = {connector->settings.dtr, connector->settings.rts, signals & LINE_DCD,
                        signals & LINE_DSR, signals & LINE_RING};
    return lit[light];
}

#define WORD_OF(constant, word, open) word,

static const char *type_of(const port_connector *connector) {
    static const char *const TYPES[] = {PORT_TYPES(WORD_OF)};
    return TYPES[connector->context.config->type];
}

static const char *computer(const service *self) {
    return self->bus.xl != NULL       ? self->bus.xl->peer_text
           : self->bus.card_is_on_sio ? self->sio->peer
                                      : NULL;
}

static const char *printer_state(const service *self) {
    return *self->settings->printer.spool == '\0' ? "absent"
           : self->spool.failing                  ? "error"
           : self->spool.job                      ? "printing"
                                                  : "ready";
}

static uint64_t seconds_of(const call *current) {
    return (uv_now(current->timer.loop) - current->started_ms) / 1000;
}

static void print_port(const port_connector *connector, FILE *out) {
    const line_settings *settings = &connector->settings;
    const call *current = connector_call(connector);
    fprintf(out, "%-8s %s, %" PRIu32 " baud, %u%c%g, lights:", connector->context.name,
            type_of(connector), settings->baud, settings->data_bits, "NOEMS"[settings->parity],
            settings -> stop_half_bits / 2.0);
    for (size_t i = 0; i < COUNT_OF(LIGHTS); i++) {
        static const char *const LIT[] = {"DTR", "RTS", "DCD", "DSR", "RING"};
        fprintf(out, " %s", is_lit(connector, i) ? LIT[i] : "-");
    }
    fprintf(out, "\n         %" PRIu64 " bytes in, %" PRIu64 " out; ", connector->bytes_in,
            connector->bytes_out);
    if (current == NULL) {
        fputs("no call\n", out);
    } else {
        fprintf(out, "call %s %s for %" PRIu64 " s\n",
                current->codec.setup.answering ? "from" : "to", current->stream->peer_text,
                seconds_of(current));
    }
    print_listener(connector->port->listener, out);
}

void service_print_status(const service *self, FILE *out) {
    const spool *paper = &self->spool;
    fprintf(out, "XL       %s%s\n",
            computer(self) == NULL ? "not attached"
            : self->bus.xl         ? "on the bus, from "
                                   : "on the serial bus, at ",
            clean(computer(self) ? computer(self) : "").text);
    print_listener(self->bus.listener, out);
    for (size_t i = 0; i < CARD_PORTS; i++) {
        print_port(&self->connectors[i], out);
    }
    fprintf(out,
            "printer  %s; %" PRIu64 " bytes in the open job; %u jobs done, %zu waiting for a PDF\n",
            printer_state(self), spool_open_bytes(paper), paper->jobs_done,
            self->render_queue.render.count);
    for (size_t i = 0; i < SPOOL_RECENT && paper->recent[i] != NULL; i++) {
        fprintf(out, "         %s\n", clean(paper->recent[i]).text);
    }
}

static void put_listener(const net_listener *listener, FILE *out) {
    char text[IP_TEXT_SIZE];
    fputs(", \"listen\": ", out);
    json_put_string(address_of(listener, text), out);
}

static void put_port(const port_connector *connector, FILE *out) {
    const line_settings *settings = &connector->settings;
    const call *current = connector_call(connector);
    fprintf(out,
            "\"%s\": {\"type\": \"%s\", \"baud\": %" PRIu32
            ", \"data_bits\": %u, \"parity\": \"%s\", \"stop_bits\": %g, \"lights\": {",
            connector->context.name, type_of(connector), settings->baud, settings->data_bits,
            PARITIES[settings->parity], settings->stop_half_bits / 2.0);
    for (size_t i = 0; i < COUNT_OF(LIGHTS); i++) {
        fprintf(out, "%s\"%s\": %s", i > 0 ? ", " : "", LIGHTS[i],
                is_lit(connector, i) ? "true" : "false");
    }
    fputs("}, \"peer\": ", out);
    json_put_string(current ? current->stream->peer_text : NULL, out);
    put_listener(connector->port->listener, out);
    fprintf(out,
            ", \"call_seconds\": %" PRIu64 ", \"bytes_in\": %" PRIu64 ", \"bytes_out\": %" PRIu64
            "}",
            current ? seconds_of(current) : 0, connector->bytes_in, connector->bytes_out);
}

void service_print_json(const service *self, FILE *out) {
    const spool *paper = &self->spool;
    fprintf(out, "{\"version\": \"" SPC_VERSION "\", \"xl\": {\"attached\": %s, \"by\": ",
            computer(self) ? "true" : "false");
    json_put_string(computer(self) == NULL ? NULL : self->bus.xl ? "bus" : "sio", out);
    fputs(", \"peer\": ", out);
    json_put_string(computer(self), out);
    put_listener(self->bus.listener, out);
    for (size_t i = 0; i < CARD_PORTS; i++) {
        fputs(i == 0 ? "}, \"ports\": {" : ", ", out);
        put_port(&self->connectors[i], out);
    }
    fprintf(out,
            "}, \"printer\": {\"state\": \"%s\", \"open_job_bytes\": %" PRIu64
            ", \"jobs_done\": %u, \"jobs_waiting\": %zu, \"recent_jobs\": [",
            printer_state(self), spool_open_bytes(paper), paper->jobs_done,
            self->render_queue.render.count);
    for (size_t i = 0; i < SPOOL_RECENT && paper->recent[i] != NULL; i++) {
        fputs(i > 0 ? ", " : "", out);
        json_put_string(paper->recent[i], out);
    }
    fputs("]}}\n", out);
}
