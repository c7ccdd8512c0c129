/* The headers that name hosts: Host, Origin and X-Forwarded-For. */
#ifndef TOOLS_SPCWEB_HTTP_HOSTS_H
#define TOOLS_SPCWEB_HTTP_HOSTS_H

#include "host/address.h"

/* These take a Host header, whose port does not count. `names` may be NULL. */
bool hosts_is_loopback(const char *host);
bool hosts_is_this_machine(const char *host); /* any IP address, or its own name */
bool hosts_is_among(const char *host, const char *names);

/* The host and port of an http or https Origin, or NULL. */
const char *hosts_of_origin(const char *origin);

/* Whether the Origin is that Host's own. A request that has none is not from another site's page.
 */
bool hosts_is_own_origin(const char *origin, const char *host);

/*
 * Each proxy adds its peer to the end of the chain, and the rest is whatever that peer claimed. So
 * `visitor` moves back along it while it is one of the proxies. Returns false at a bad address.
 */
bool hosts_follow_proxies(const char *chain, const network_list *proxies, ip_address *visitor);

#endif
