/* The start of a connection from a proxy. */
#include "core/line/proxy_header.h"
#include "tests/fuzz/fuzzing.h"

FUZZ {
    proxy_header header;
    proxy_verdict verdict = proxy_header_parse(&header, data, size);
    REQUIRE(verdict != PROXY_UNFINISHED || size < PROXY_HEADER_MAX);
    REQUIRE(verdict <= PROXY_BAD || header.size <= size);
    return 0;
}
