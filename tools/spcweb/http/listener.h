/* A site's listening socket. We accept, so that the limit on connections is ours. */
#ifndef TOOLS_SPCWEB_HTTP_LISTENER_H
#define TOOLS_SPCWEB_HTTP_LISTENER_H

#include <uv.h>

#include "tools/spcweb/http/connection.h"

/* All zeros is one that is not bound. */
typedef struct web_listener {
    connections connections;
    int descriptor;
    ip_address address;
    uv_poll_t watch;
} web_listener;

/* Sets the site's `is_public`. Nobody is served yet. Returns false, having logged why. */
bool listener_bind(web_listener *self, web_site *site);

void listener_start(web_listener *self, uv_loop_t *loop, struct lws_vhost *host);
void listener_stop(web_listener *self);

#endif
