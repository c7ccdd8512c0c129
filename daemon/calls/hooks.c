#include "daemon/calls/hooks.h"

#include <inttypes.h>
#include <stdlib.h>

#include "daemon/config/words.h"
#include "host/memory.h"

void call_hooks_configure(call_hooks *self, const spcd_config *settings) {
    for (size_t i = 0; i < CARD_PORTS; i++) {
        free(self->commands[i]);
        self->queues[i].command = self->commands[i] = words_split(settings->ports[i].on_call);
        self->queues[i].folder = settings->folder;
    }
}

void call_hooks_start(call_hooks *self, uv_loop_t *loop, const spcd_config *settings) {
    *self = (call_hooks){0};
    for (size_t i = 0; i < CARD_PORTS; i++) {
        self->queues[i] = (child_queue){.loop = loop,
                                        .section = i == 0 ? "r1" : "r2",
                                        .title = "on_call",
                                        .timeout_ms = CALL_HOOK_TIMEOUT_MS};
        child_queue_init(&self->queues[i]);
    }
    call_hooks_configure(self, settings);
}

void call_hooks_run(call_hooks *self, const call_record *record) {
    if (self->commands[record->port_index][0] == NULL) {
        return;
    }
    bool has_ended = *record->reason != '\0';
    char started[RECORD_TIME_SIZE];
    call_record_time(record, started);
    char *subject =
        must_format("the %s of call %" PRIu64, has_ended ? "end" : "beginning", record->id);
    char *variables = must_format(
        "SPCD_EVENT=%s\nSPCD_CALL=%" PRIu64 "\nSPCD_PORT=%s\nSPCD_DIRECTION=%s\n"
        "SPCD_ADDRESS=%s\nSPCD_PEER=%s\nSPCD_DIALLED=%s\nSPCD_STARTED=%s\n"
        "SPCD_SECONDS=%" PRIu64 "\nSPCD_BYTES_IN=%" PRIu64 "\nSPCD_BYTES_OUT=%" PRIu64 "\n"
        "SPCD_REASON=%s\nSPCD_TRANSCRIPT=%s",
        has_ended ? "end" : "begin", record->id, record->port, record->is_incoming ? "in" : "out",
        record->address, record->peer, record->dialled, started, record->milliseconds / 1000,
        record->bytes_in, record->bytes_out, record->reason,
        record->transcript != NULL ? record->transcript : "");
    child_queue_add_event(&self->queues[record->port_index], subject, variables);
    free(variables);
    free(subject);
}

void call_hooks_stop(call_hooks *self) {
    for (size_t i = 0; i < CARD_PORTS; i++) {
        child_queue_stop(&self->queues[i], CALL_HOOK_STOP_GRACE_MS);
    }
}

void call_hooks_close(call_hooks *self) {
    for (size_t i = 0; i < CARD_PORTS; i++) {
        child_queue_close(&self->queues[i]);
        free(self->commands[i]);
    }
}
