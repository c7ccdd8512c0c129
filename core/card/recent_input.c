#include "core/card/recent_input.h"

#include "core/card/line.h"

static uint16_t *at(recent_input *self, uint64_t place) {
    return &self->characters[place % RECENT_INPUT_SIZE];
}

void recent_input_add(recent_input *self, unsigned character) {
    *at(self, self->end++) = (uint16_t)character;
    self->next = self->end;
    self->oldest += self->end - self->oldest > RECENT_INPUT_SIZE;
}

void recent_input_put_back(recent_input *self, size_t count) {
    self->next = self->next - self->oldest > count ? self->next - count : self->oldest;
}

bool recent_input_waits(const recent_input *self) {
    return self->next < self->end;
}

unsigned recent_input_take(recent_input *self) {
    return *at(self, self->next++);
}

void recent_input_note_carrier(recent_input *self, bool is_on) {
    if (is_on && !self->has_carrier) {
        self->stale_end = self->last_call_end;
    } else if (!is_on && self->has_carrier) {
        self->last_call_end = self->end;
    }
    self->has_carrier = is_on;
}

/* What stays moves towards the end, and the mark of the last call's end moves with it. */
void recent_input_sift(recent_input *self, uint64_t keeps_words_until) {
    uint64_t first_kept = self->end;
    uint64_t last_call_end = self->last_call_end;
    for (uint64_t place = self->end; place > self->next && place > self->stale_end; place--) {
        if (place <= keeps_words_until || !(*at(self, place - 1) & LINE_MODEMS_OWN)) {
            *at(self, --first_kept) = *at(self, place - 1);
        } else if (place > last_call_end) {
            self->last_call_end++;
        }
    }
    self->oldest = self->next = first_kept;
}

void recent_input_forget(recent_input *self) {
    self->oldest = self->next = self->end;
}
