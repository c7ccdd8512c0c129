/* The last calls, for people and as JSON. docs/reference/calls.md lists the members. */
#include <inttypes.h>

#include "daemon/ports/call_notes.h"
#include "daemon/service/parts.h"
#include "host/json.h"

static const char *or_null(const char *text) {
    return *text != '\0' ? text : NULL;
}

static void put_member(const char *name, const char *text, FILE *out) {
    fprintf(out, ", \"%s\": ", name);
    json_put_string(text, out);
}

static void put_call(const call_record *record, FILE *out) {
    char started[RECORD_TIME_SIZE];
    call_record_time(record, started);
    fprintf(out, "{\"id\": %" PRIu64, record->id);
    put_member("port", record->port, out);
    put_member("direction", record->is_incoming ? "in" : "out", out);
    put_member("address", record->address, out);
    put_member("peer", record->peer, out);
    put_member("dialled", or_null(record->dialled), out);
    put_member("started", started, out);
    fprintf(out,
            ", \"answered\": %s, \"seconds\": %" PRIu64 ", \"bytes_in\": %" PRIu64
            ", \"bytes_out\": %" PRIu64,
            record->was_answered ? "true" : "false", record->milliseconds / 1000, record->bytes_in,
            record->bytes_out);
    put_member("reason", or_null(record->reason), out);
    put_member("transcript", record->transcript, out);
    fputc('}', out);
}

static void print_call(const call_record *record, FILE *out) {
    char started[RECORD_TIME_SIZE];
    uint64_t seconds = record->milliseconds / 1000;
    bool has_ended = *record->reason != '\0';
    call_record_time(record, started);
    fprintf(out, "%.10s %.8s  %s %-4s %-21s %4" PRIu64 ":%02u %8" PRIu64 " %8" PRIu64 "  %s%s\n",
            started, &started[sizeof "2026-12-24"], record->port,
            record->is_incoming ? "from" : "to", record->peer, seconds / 60,
            (unsigned)(seconds % 60), record->bytes_in, record->bytes_out,
            record->was_answered ? (has_ended ? "" : "(on now)")
                                 : (has_ended ? "missed: " : "(ringing)"),
            record->reason);
}

void service_print_calls(const service *self, bool as_json, FILE *out) {
    call_record current[CARD_PORTS];
    const call_record *records[CALL_HISTORY_MAX]; /* the newest first */
    size_t count = 0;
    for (size_t i = 0; i < CARD_PORTS; i++) {
        const call *live = connector_call(&self->connectors[i]);
        if (live != NULL) {
            current[count] = call_record_now(live);
            records[count] = &current[count];
            count++;
        }
    }
    for (size_t age = 0; count < CALL_HISTORY_MAX && call_history_at(&self->calls, age); age++) {
        records[count++] = call_history_at(&self->calls, age);
    }
    fputs(as_json     ? "{\"calls\": ["
          : count > 0 ? "Started              Call                           Length       In      "
                        "Out  Its end\n"
                      : "There has been no call since spcd started.\n",
          out);
    while (count-- > 0) {
        (as_json ? put_call : print_call)(records[count], out);
        fputs(as_json && count > 0 ? ", " : "", out);
    }
    fputs(as_json ? "]}\n" : "", out);
}
