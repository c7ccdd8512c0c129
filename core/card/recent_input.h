/*
 * The characters that a receiver has lately had, so that those which no program read can come
 * again. All zeros is an empty one.
 */
#ifndef CORE_CARD_RECENT_INPUT_H
#define CORE_CARD_RECENT_INPUT_H

#include "core/base/base.h"

enum {
    RECENT_INPUT_SIZE = 8192
};

/* The places count on for ever. From `next` to `end` are the characters that were put back. */
typedef struct recent_input {
    uint64_t oldest, next, end;
    uint64_t last_call_end; /* `end`, when the carrier last fell */
    uint64_t stale_end;     /* before this are the characters of earlier calls */
    bool has_carrier;
    uint16_t characters[RECENT_INPUT_SIZE];
} recent_input;

/* Notes a character from the line. None may be waiting. */
void recent_input_add(recent_input *self, unsigned character);

/* Puts the last ones back, as far as they are remembered. */
void recent_input_put_back(recent_input *self, size_t count);
bool recent_input_waits(const recent_input *self);
unsigned recent_input_take(recent_input *self); /* only if one waits */

void recent_input_note_carrier(recent_input *self, bool is_on);

/*
 * Of those that wait, drops what is left of an earlier call, and a modem's own words unless they
 * lie before the place `keeps_words_until`.
 */
void recent_input_sift(recent_input *self, uint64_t keeps_words_until);
void recent_input_forget(recent_input *self);

#endif
