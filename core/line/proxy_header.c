#include "core/line/proxy_header.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char TEXT_START[] = "PROXY ";
static const char BINARY_START[] = "\r\n\r\n\0\r\nQUIT\n";

enum {
    TEXT_MAX = 107,
    TEXT_FIELDS = 6,
    BINARY_FIXED = 16,
    LOCAL = 0x20,
    PROXIED = 0x21,
    TCP_4 = 0x11,
    TCP_6 = 0x21,
};

static bool may_start_with(const uint8_t *bytes, size_t count, const char *start, size_t size) {
    return memcmp(bytes, start, size_min(count, size)) == 0;
}

static unsigned word_at(const uint8_t *bytes) {
    return (unsigned)bytes[0] << 8 | bytes[1];
}

static proxy_verdict parse_text(proxy_header *header, const uint8_t *bytes, size_t count) {
    const uint8_t *end = memmem(bytes, size_min(count, TEXT_MAX), "\r\n", 2);
    if (end == NULL) {
        return count < TEXT_MAX ? PROXY_UNFINISHED : PROXY_BAD;
    }
    char line[TEXT_MAX] = "";
    char *rest = memcpy(line, bytes, (size_t)(end - bytes));
    const char *fields[TEXT_FIELDS];
    for (size_t i = 0; i < TEXT_FIELDS; i++) {
        fields[i] = rest != NULL ? strsep(&rest, " ") : "";
    }
    header->size = (size_t)(end - bytes) + 2;
    if (strcmp(fields[1], "UNKNOWN") == 0) {
        return PROXY_ANONYMOUS;
    }
    char *after = NULL;
    unsigned long port = strtoul(fields[4], &after, 10);
    header->port = (uint16_t)port;
    snprintf(header->address, sizeof header->address, "%s", fields[2]);
    bool is_tcp = strcmp(fields[1], "TCP4") == 0 || strcmp(fields[1], "TCP6") == 0;
    return is_tcp && rest == NULL && *fields[5] != '\0' && *after == '\0' && port <= UINT16_MAX
               ? PROXY_CALLER
               : PROXY_BAD;
}

static proxy_verdict parse_binary(proxy_header *header, const uint8_t *bytes, size_t count) {
    if (count < BINARY_FIXED) {
        return PROXY_UNFINISHED;
    }
    const uint8_t *a = &bytes[BINARY_FIXED];
    size_t address_size = bytes[13] == TCP_4 ? 4 : bytes[13] == TCP_6 ? 16 : 0;
    header->size = BINARY_FIXED + word_at(&bytes[14]);
    if (header->size > PROXY_HEADER_MAX || (bytes[12] != LOCAL && bytes[12] != PROXIED)) {
        return PROXY_BAD;
    }
    if (count < header->size) {
        return PROXY_UNFINISHED;
    }
    if (bytes[12] == LOCAL || address_size == 0) {
        return bytes[12] == LOCAL ? PROXY_HEALTH_CHECK : PROXY_ANONYMOUS;
    }
    if (header->size < BINARY_FIXED + 2 * address_size + 4) {
        return PROXY_BAD;
    }
    header->port = (uint16_t)word_at(&a[2 * address_size]);
    if (bytes[13] == TCP_4) {
        snprintf(header->address, sizeof header->address, "%u.%u.%u.%u", a[0], a[1], a[2], a[3]);
    } else {
        snprintf(header->address, sizeof header->address, "%x:%x:%x:%x:%x:%x:%x:%x", word_at(a),
                 word_at(a + 2), word_at(a + 4), word_at(a + 6), word_at(a + 8), word_at(a + 10),
                 word_at(a + 12), word_at(a + 14));
    }
    return PROXY_CALLER;
}

proxy_verdict proxy_header_parse(proxy_header *header, const uint8_t *bytes, size_t count) {
    *header = (proxy_header){0};
    if (may_start_with(bytes, count, TEXT_START, sizeof TEXT_START - 1)) {
        return parse_text(header, bytes, count);
    }
    return may_start_with(bytes, count, BINARY_START, sizeof BINARY_START - 1)
               ? parse_binary(header, bytes, count)
               : PROXY_BAD;
}
