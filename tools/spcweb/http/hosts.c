#include "tools/spcweb/http/hosts.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "host/config/values.h"

/* Gives an empty name for what is not NAME, NAME:PORT, [IPV6] or [IPV6]:PORT. */
static endpoint name_of(const char *host) {
    endpoint result = {.port = 0};
    bool is_bracketed = *host == '[';
    size_t length = strcspn(host += is_bracketed, is_bracketed ? "]" : ":");
    const char *rest = host + length + (is_bracketed && host[length] == ']');
    bool ends_well = *rest == '\0' || (*rest == ':' && !rest[1 + strspn(rest + 1, "0123456789")]);
    if (ends_well && length <= ENDPOINT_HOST_MAX) {
        memcpy(result.host, host, length);
    }
    return result;
}

bool hosts_is_loopback(const char *host) {
    endpoint name = name_of(host);
    ip_address address;
    return strcasecmp(name.host, "localhost") == 0 ||
           (ip_from_text(&address, name.host) && ip_is_loopback(&address));
}

bool hosts_is_this_machine(const char *host) {
    endpoint name = name_of(host);
    ip_address address;
    char own[HOST_NAME_MAX + 1] = "";
    gethostname(own, sizeof own - 1);
    size_t length = strlen(own);
    bool is_own = length > 0 && strncasecmp(name.host, own, length) == 0 &&
                  (name.host[length] == '\0' || strcasecmp(&name.host[length], ".local") == 0);
    return is_own || hosts_is_loopback(host) || ip_from_text(&address, name.host);
}

bool hosts_is_among(const char *host, const char *names) {
    endpoint name = name_of(host);
    size_t length = strlen(name.host);
    return names != NULL && length > 0 && config_find_word(names, name.host, length) >= 0;
}

const char *hosts_of_origin(const char *origin) {
    static const char *const SCHEMES[] = {"http://", "https://"};
    for (size_t i = 0; i < COUNT_OF(SCHEMES); i++) {
        if (strncasecmp(origin, SCHEMES[i], strlen(SCHEMES[i])) == 0) {
            return origin + strlen(SCHEMES[i]);
        }
    }
    return NULL;
}

bool hosts_is_own_origin(const char *origin, const char *host) {
    const char *from = hosts_of_origin(origin);
    return *origin == '\0' || (from != NULL && *from != '\0' && strcasecmp(from, host) == 0);
}

/* Some proxies add the port. */
static bool take_address(const char *text, ip_address *visitor) {
    ip_address found;
    if (!ip_from_text(&found, text) && !ip_from_text(&found, name_of(text).host)) {
        return false;
    }
    memcpy(visitor->bytes, found.bytes, sizeof found.bytes);
    return true;
}

bool hosts_follow_proxies(const char *chain, const network_list *proxies, ip_address *visitor) {
    size_t end = strlen(chain);
    while (end > 0 && network_list_contains(proxies, visitor)) {
        size_t start = end;
        while (start > 0 && strchr(CONFIG_SEPARATORS, chain[start - 1]) == NULL) {
            start--;
        }
        char text[IP_TEXT_SIZE];
        int length = snprintf(text, sizeof text, "%.*s", (int)(end - start), &chain[start]);
        if (length >= (int)sizeof text || (length > 0 && !take_address(text, visitor))) {
            return false;
        }
        end = start - (start > 0);
    }
    return true;
}
