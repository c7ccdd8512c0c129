/*
 * A call: a WebSocket, joined to spcd's door. Each way holds one piece at most, and its source is
 * not read until that has gone on.
 */
#ifndef TOOLS_SPCWEB_CALLERS_CALL_H
#define TOOLS_SPCWEB_CALLERS_CALL_H

#include <uv.h>

#include "host/log.h"
#include "tools/spcweb/http/site.h"

enum {
    CALLS_MAX = 64 /* spcd keeps at most ten; the rest are being told why not */
};

typedef struct web_calls {
    uv_loop_t *loop;
    const web_settings *settings;
    size_t count;
    log_limit failures;
} web_calls;

/* If spcd cannot be reached, the call's first act is to close the socket with the reason. */
socket_peer *call_open(web_calls *calls, struct lws *socket, const ip_address *visitor);

#endif
