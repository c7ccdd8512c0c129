/* What is served at one address: the callers' side, or the sysop's. */
#ifndef TOOLS_SPCWEB_HTTP_SITE_H
#define TOOLS_SPCWEB_HTTP_SITE_H

#include "tools/spcweb/http/exchange.h"
#include "tools/spcweb/settings.h"

/* What a WebSocket is joined to. */
typedef struct socket_peer {
    void (*receive)(struct socket_peer *self, const uint8_t *bytes, size_t count);
    bool (*send)(struct socket_peer *self);  /* the socket can be written; false closes it */
    void (*close)(struct socket_peer *self); /* the socket has gone; this frees it */
} socket_peer;

typedef struct web_site {
    const char *name; /* its section of the settings */
    const side_settings *settings;
    const char *page_policy;
    bool is_public; /* it listens beyond loopback */

    /* Sees every request first. Returns false, having answered with the reason. */
    bool (*admit)(struct web_site *self, http_exchange *exchange);
    void (*serve)(struct web_site *self, http_exchange *exchange);

    /* NULL for a site with no WebSocket. */
    const char *socket_path;
    socket_peer *(*open_socket)(struct web_site *self, http_exchange *exchange);
} web_site;

#endif
