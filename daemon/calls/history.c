#include "daemon/calls/history.h"

#include <stdlib.h>

#include "host/memory.h"

static void record_free(call_record *record) {
    if (record != NULL) {
        free(record->transcript);
    }
    free(record);
}

void call_history_add(call_history *self, const call_record *record) {
    call_record **place = &self->records[self->ended++ % CALL_HISTORY_MAX];
    record_free(*place);
    *place = must_allocate(sizeof **place);
    **place = *record;
}

const call_record *call_history_at(const call_history *self, size_t age) {
    bool is_kept = age < self->ended && age < CALL_HISTORY_MAX;
    return is_kept ? self->records[(self->ended - 1 - age) % CALL_HISTORY_MAX] : NULL;
}

void call_history_free(call_history *self) {
    for (size_t i = 0; i < CALL_HISTORY_MAX; i++) {
        record_free(self->records[i]);
    }
}
