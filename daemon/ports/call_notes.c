#include "daemon/ports/call_notes.h"

#include <string.h>

void call_note_ringing(call *self) {
    if (self->record.id != 0) {
        return;
    }
    const port_context *context = self->context;
    const char *peer = self->stream->peer_text;
    const char *colon = strrchr(peer, ':');
    int brackets = *peer == '[';
    self->record = (call_record){.id = ++context->calls->last_id,
                                 .port_index = context->index,
                                 .port = context->name,
                                 .is_incoming = self->codec.setup.answering,
                                 .started = time(NULL)};
    snprintf(self->record.peer, RECORD_TEXT_SIZE, "%s", peer);
    snprintf(self->record.address, RECORD_TEXT_SIZE, "%.*s",
             (int)(colon != NULL ? (size_t)(colon - peer) : strlen(peer)) - 2 * brackets,
             peer + brackets);
}

void call_note_beginning(call *self, const char *dialled) {
    const port_config *config = self->context->config;
    call_history *calls = self->context->calls;
    call_note_ringing(self);
    self->record.was_answered = true;
    snprintf(self->record.dialled, RECORD_TEXT_SIZE, "%s", dialled + strspn(dialled, " "));
    if (*config->transcripts != '\0') {
        self->transcript = transcript_open(config->transcripts, 1024UL * config->transcript_kb,
                                           &self->record, &calls->complaints);
    }
    call_hooks_run(&calls->hooks, &self->record);
}

call_record call_record_now(const call *self) {
    call_record record = self->record;
    record.milliseconds = uv_now(self->timer.loop) - self->started_ms;
    record.bytes_in = self->bytes_in;
    record.bytes_out = self->bytes_out;
    return record;
}

void call_note_end(call *self, const char *reason) {
    call_record record = call_record_now(self);
    snprintf(record.reason, RECORD_TEXT_SIZE, "%s", reason);
    if (self->transcript != NULL) {
        transcript_close(self->transcript, &record);
    }
    if (record.was_answered) {
        call_hooks_run(&self->context->calls->hooks, &record);
    }
    if (record.id != 0) {
        call_history_add(self->context->calls, &record);
    }
}
