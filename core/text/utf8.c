#include "core/text/utf8.h"

#include <stdio.h>
#include <string.h>

static const uint32_t SMALLEST[UTF8_MAX + 1] = {0, 0, 0x80, 0x800, 0x10000};

size_t utf8_encode(uint32_t code_point, char out[UTF8_MAX]) {
    size_t length = UTF8_MAX;
    while (length > 1 && code_point < SMALLEST[length]) {
        length--;
    }
    for (size_t i = length - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    out[0] = (char)(length == 1 ? code_point : (0xF00U >> length | code_point) & 0xFF);
    return length;
}

int utf8_decode(const char *bytes, size_t count, uint32_t *code_point) {
    if (count == 0) {
        return 0;
    }
    uint8_t first = (uint8_t)bytes[0];
    if ((first >= 0x80 && first < 0xC0) || first >= 0xF8) {
        return -1;
    }
    size_t length = 1U + (first >= 0xC0) + (first >= 0xE0) + (first >= 0xF0);
    uint32_t value = length == 1 ? first : first & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (i == count) {
            return 0;
        }
        if (((uint8_t)bytes[i] & 0xC0) != 0x80) {
            return -1;
        }
        value = value << 6 | ((uint8_t)bytes[i] & 0x3FU);
    }
    if (value < SMALLEST[length] || value > 0x10FFFF || (value >= 0xD800 && value < 0xE000)) {
        return -1;
    }
    *code_point = value;
    return (int)length;
}

void utf8_make_printable(const char *text, size_t count, char *out, size_t capacity) {
    size_t used = 0;
    for (size_t i = 0; i < count && capacity - used > UTF8_MAX;) {
        uint32_t code_point = 0;
        int length = utf8_decode(&text[i], count - i, &code_point);
        if (length <= 0 || code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0)) {
            used += (size_t)snprintf(&out[used], capacity - used, "\\x%02X", (uint8_t)text[i++]);
        } else {
            memcpy(&out[used], &text[i], (size_t)length);
            used += (size_t)length;
            i += (size_t)length;
        }
    }
    out[used] = '\0';
}
