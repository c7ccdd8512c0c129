/* Network addresses as people write them: `host:port`, `[::1]:port`, `host` or `port`. */
#ifndef CORE_TEXT_ENDPOINT_H
#define CORE_TEXT_ENDPOINT_H

#include "core/base/base.h"

enum {
    ENDPOINT_HOST_MAX = 253,
    ENDPOINT_TEXT_SIZE = ENDPOINT_HOST_MAX + sizeof "[]:65535",
    ENDPOINT_PORT_REQUIRED = -1,
};

typedef struct endpoint {
    char host[ENDPOINT_HOST_MAX + 1]; /* empty: no address */
    uint16_t port;
} endpoint;

/* A port alone is on 127.0.0.1. Returns NULL, or what is wrong. */
const char *endpoint_parse(endpoint *result, const char *text, int default_port);

void endpoint_format(const endpoint *address, char out[ENDPOINT_TEXT_SIZE]);

#endif
