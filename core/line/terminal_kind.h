/* What a host is told of the terminal that calls it: its type, and the size of its window. */
#ifndef CORE_LINE_TERMINAL_KIND_H
#define CORE_LINE_TERMINAL_KIND_H

#include "core/base/base.h"

enum {
    TERMINAL_TYPE_MAX = 40 /* RFC 1091 */
};

/* Each part may be unset: empty, or 0. Unused bytes are zeros, so two can be compared whole. */
typedef struct terminal_kind {
    char type[TERMINAL_TYPE_MAX + 1];
    uint8_t columns, rows;
} terminal_kind;

/* As "vt100", and as "80x24". Empty text unsets the part. Both return NULL, or what is wrong. */
const char *terminal_kind_set_type(terminal_kind *self, const char *text);
const char *terminal_kind_set_size(terminal_kind *self, const char *text);

/* Takes from `other` each part that is unset. */
void terminal_kind_fill(terminal_kind *self, const terminal_kind *other);

#endif
