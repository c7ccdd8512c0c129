#include "host/address.h"

#include <arpa/inet.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    V4_OFFSET = 12,
    V4_PREFIX_BITS = 8 * V4_OFFSET,
    V6_SUBSCRIBER_BITS = 64,
    ALL_BITS = 8 * IP_ADDRESS_SIZE,
};

static const ip_address V4_LOOPBACK = {.bytes = {[10] = 0xFF, 0xFF, 127, 0, 0, 1}};
static const ip_address V6_LOOPBACK = {.bytes = {[15] = 1}};

ip_address ip_from_socket(const struct sockaddr *address) {
    ip_address result = {0};
    if (address->sa_family == AF_INET) {
        const struct sockaddr_in *v4 = (const void *)address;
        result = V4_LOOPBACK;
        memcpy(&result.bytes[V4_OFFSET], &v4->sin_addr, sizeof v4->sin_addr);
        result.port = ntohs(v4->sin_port);
    } else if (address->sa_family == AF_INET6) {
        const struct sockaddr_in6 *v6 = (const void *)address;
        memcpy(result.bytes, &v6->sin6_addr, sizeof v6->sin6_addr);
        result.port = ntohs(v6->sin6_port);
    }
    return result;
}

bool ip_from_text(ip_address *result, const char *host) {
    *result = V4_LOOPBACK;
    return inet_pton(AF_INET, host, &result->bytes[V4_OFFSET]) == 1 ||
           inet_pton(AF_INET6, host, result->bytes) == 1;
}

void ip_format(const ip_address *address, char out[IP_TEXT_SIZE]) {
    char host[INET6_ADDRSTRLEN] = "";
    bool v4 = ip_is_v4(address);
    inet_ntop(v4 ? AF_INET : AF_INET6, &address->bytes[v4 ? V4_OFFSET : 0], host, sizeof host);
    snprintf(out, IP_TEXT_SIZE, v4 ? "%s:%u" : "[%s]:%u", host, address->port);
}

bool ip_shares_prefix(const ip_address *a, const ip_address *b, unsigned bits) {
    size_t whole = bits / 8;
    return memcmp(a->bytes, b->bytes, whole) == 0 &&
           (bits % 8 == 0 || (a->bytes[whole] ^ b->bytes[whole]) >> (8 - bits % 8) == 0);
}

bool ip_is_v4(const ip_address *address) {
    return ip_shares_prefix(address, &V4_LOOPBACK, V4_PREFIX_BITS);
}

bool ip_is_same_subscriber(const ip_address *a, const ip_address *b) {
    return ip_shares_prefix(a, b, ip_is_v4(a) || ip_is_v4(b) ? ALL_BITS : V6_SUBSCRIBER_BITS);
}

bool ip_is_loopback(const ip_address *address) {
    return ip_shares_prefix(address, &V4_LOOPBACK, V4_PREFIX_BITS + 8) ||
           ip_shares_prefix(address, &V6_LOOPBACK, ALL_BITS);
}

static bool parse_network(char *text, ip_address *address, unsigned *prefix_bits) {
    char *slash = strchr(text, '/');
    unsigned long offset = strchr(text, ':') ? 0 : V4_PREFIX_BITS;
    unsigned long bits = ALL_BITS - offset;
    if (slash != NULL) {
        char *end = NULL;
        *slash = '\0';
        bits = strtoul(slash + 1, &end, 10);
        if (end == slash + 1 || *end != '\0' || bits > ALL_BITS - offset) {
            return false;
        }
    }
    *prefix_bits = (unsigned)(offset + bits);
    return ip_from_text(address, text);
}

bool network_list_parse(network_list *list, const char *text, char *error, size_t capacity) {
    static const char SEPARATORS[] = ", \t";
    list->count = 0;
    while (*(text += strspn(text, SEPARATORS)) != '\0') {
        int length = (int)strcspn(text, SEPARATORS);
        char item[IP_TEXT_SIZE];
        if (list->count == NETWORK_LIST_MAX) {
            snprintf(error, capacity, "a list holds at most %d networks", NETWORK_LIST_MAX);
            return false;
        }
        if (snprintf(item, sizeof item, "%.*s", length, text) >= (int)sizeof item ||
            !parse_network(item, &list->networks[list->count].address,
                           &list->networks[list->count].prefix_bits)) {
            snprintf(error, capacity, "\"%.*s\" is not an address or a network like 192.168.1.0/24",
                     length, text);
            return false;
        }
        list->count++;
        text += length;
    }
    return true;
}

bool network_list_contains(const network_list *list, const ip_address *address) {
    for (size_t i = 0; i < list->count; i++) {
        if (ip_shares_prefix(address, &list->networks[i].address, list->networks[i].prefix_bits)) {
            return true;
        }
    }
    return false;
}
