/* HAProxy's PROXY protocol, versions 1 and 2: a header that names the real caller. */
#ifndef CORE_LINE_PROXY_HEADER_H
#define CORE_LINE_PROXY_HEADER_H

#include "core/base/base.h"

enum {
    PROXY_HEADER_MAX = 1024,
    PROXY_ADDRESS_TEXT_SIZE = 46,
};

typedef enum proxy_verdict {
    PROXY_UNFINISHED,
    PROXY_BAD,
    PROXY_HEALTH_CHECK,
    PROXY_ANONYMOUS, /* a caller whose address is not given */
    PROXY_CALLER,
} proxy_verdict;

typedef struct proxy_header {
    size_t size;
    char address[PROXY_ADDRESS_TEXT_SIZE]; /* for the owner to check */
    uint16_t port;
} proxy_header;

proxy_verdict proxy_header_parse(proxy_header *header, const uint8_t *bytes, size_t count);

#endif
