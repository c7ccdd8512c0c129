/* A browser's connection: libwebsockets' events, turned into a site's requests. */
#ifndef TOOLS_SPCWEB_HTTP_CONNECTION_H
#define TOOLS_SPCWEB_HTTP_CONNECTION_H

#include <libwebsockets.h>
#include <sys/queue.h>
#include <uv.h>

#include "tools/spcweb/http/site.h"

enum {
    CONNECTIONS_MAX = 256, /* at one address; one more ends the stalest that is not a WebSocket */
    SOCKET_FRAME_MAX = 4096,
};

typedef struct connection connection;

/* Those of one site, the stalest first. */
typedef struct connections {
    web_site *site;
    uv_loop_t *loop;
    struct lws_vhost *host;
    TAILQ_HEAD(, connection) all;
    size_t count;   /* in the list */
    size_t closing; /* taken out of it, and not yet gone */
} connections;

extern const struct lws_protocols CONNECTION_PROTOCOLS[];

/* Takes the descriptor over. */
void connections_add(connections *self, int descriptor, const ip_address *peer);
void connections_end_stalest(connections *self);

#endif
