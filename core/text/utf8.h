/* UTF-8, a character at a time. */
#ifndef CORE_TEXT_UTF8_H
#define CORE_TEXT_UTF8_H

#include "core/base/base.h"

enum {
    UTF8_MAX = 4
};

/* Returns how many bytes it wrote. */
size_t utf8_encode(uint32_t code_point, char out[UTF8_MAX]);

/* Returns the length of the first character: 0 if it is incomplete, -1 if it is malformed. */
int utf8_decode(const char *bytes, size_t count, uint32_t *code_point);

/*
 * Copies text so that it is safe to show: control characters, and bytes that are not UTF-8,
 * become \xNN. What does not fit is cut off.
 */
void utf8_make_printable(const char *text, size_t count, char *out, size_t capacity);

#endif
