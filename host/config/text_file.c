#include "host/config/text_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "core/text/cp437.h"
#include "core/text/utf8.h"
#include "host/log.h"
#include "host/memory.h"
#include "host/whole_file.h"

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    NO_BREAK_SPACE = 0xA0, /* as in text copied from a web page */
    DOS_END_OF_FILE = 0x1A,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_MASK = 0xFC00,
};

typedef enum encoding {
    UTF8,
    UTF16_LITTLE,
    UTF16_BIG,
} encoding;

/* Without a mark, UTF-16 shows by the zero half of its first character. */
static encoding detect(const uint8_t *bytes, size_t size) {
    if (size < 2) {
        return UTF8;
    }
    if ((bytes[0] == 0xFF && bytes[1] == 0xFE) || bytes[1] == 0) {
        return UTF16_LITTLE;
    }
    return (bytes[0] == 0xFE && bytes[1] == 0xFF) || bytes[0] == 0 ? UTF16_BIG : UTF8;
}

static uint32_t unit_at(const uint8_t *bytes, encoding form) {
    return (uint32_t)(form == UTF16_BIG ? bytes[0] << 8 | bytes[1] : bytes[1] << 8 | bytes[0]);
}

/* As utf8_decode. */
static int decode(const uint8_t *bytes, size_t left, encoding form, uint32_t *code_point) {
    if (form == UTF8) {
        return utf8_decode((const char *)bytes, left, code_point);
    }
    if (left < 2) {
        return 0;
    }
    *code_point = unit_at(bytes, form);
    if ((*code_point & SURROGATE_MASK) != HIGH_SURROGATE) {
        return (*code_point & SURROGATE_MASK) == LOW_SURROGATE ? -1 : 2;
    }
    uint32_t low = left < 4 ? 0 : unit_at(bytes + 2, form);
    *code_point = 0x10000 + ((*code_point - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
    return (low & SURROGATE_MASK) == LOW_SURROGATE ? 4 : -1;
}

static char *convert(const char *path, const uint8_t *bytes, size_t size, bool may_be_old) {
    encoding form = detect(bytes, size);
    char *text = must_allocate(3 * size + UTF8_MAX);
    size_t used = 0;
    unsigned line = 1;
    uint32_t previous = 0;
    for (size_t i = 0; i < size;) {
        uint32_t c = 0;
        int length = decode(&bytes[i], size - i, form, &c);
        if (length <= 0 && form == UTF8 && may_be_old) {
            c = cp437_to_unicode(bytes[i]);
            length = 1;
        }
        if (length <= 0 || c == 0) {
            log_plain("%s:%u: this is not UTF-8 or UTF-16 text; save the file as UTF-8", path,
                      line);
            free(text);
            return NULL;
        }
        i += (size_t)length;
        bool ignored = c == BYTE_ORDER_MARK || (c == '\n' && previous == '\r') ||
                       (c == DOS_END_OF_FILE && i == size);
        if (!ignored) {
            uint32_t plain = c == NO_BREAK_SPACE ? ' ' : c;
            used += utf8_encode(c == '\r' ? '\n' : plain, &text[used]);
            line += c == '\r' || c == '\n';
        }
        previous = c;
    }
    return text;
}

static char *read_text(const char *path, size_t size_limit, bool may_be_old) {
    size_t size = 0;
    uint8_t *bytes = whole_file_read(path, size_limit, &size);
    char *text = NULL;
    if (bytes == NULL) {
        log_plain("%s: cannot read it: %s", path, strerror(errno));
    } else if (size > size_limit) {
        log_plain("%s: this file must be at most %zu bytes", path, size_limit);
    } else {
        text = convert(path, bytes, size, may_be_old);
    }
    free(bytes);
    return text;
}

char *text_file_read(const char *path, size_t size_limit) {
    return read_text(path, size_limit, false);
}

char *text_file_read_old(const char *path, size_t size_limit) {
    return read_text(path, size_limit, true);
}

char *text_file_trim(char *text) {
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t", text[length - 1]) != NULL) {
        text[--length] = '\0';
    }
    return text;
}
