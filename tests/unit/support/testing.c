#include "tests/unit/support/testing.h"

#include "core/text/utf8.h"

void check_queue(const char *file, int line, byte_queue *queue, const uint8_t *bytes,
                 size_t count) {
    char held[QUEUE_CAPACITY];
    size_t held_count = queue->count;
    for (size_t i = 0; i < held_count; i++) {
        held[i] = (char)queue_pop(queue);
    }
    if (held_count != count || memcmp(held, bytes, count) != 0) {
        char got[400];
        char wanted[400];
        utf8_make_printable(held, held_count, got, sizeof got);
        utf8_make_printable((const char *)bytes, count, wanted, sizeof wanted);
        print_error("got \"%s\", not \"%s\"\n", got, wanted);
        _fail(file, line);
    }
}

uint32_t seeded_random(uint32_t *seed) {
    *seed = *seed * 1664525U + 1013904223U;
    return *seed >> 8;
}
