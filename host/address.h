/* IP addresses, and lists of networks to match them against. IPv4 is held in its IPv6 form. */
#ifndef HOST_ADDRESS_H
#define HOST_ADDRESS_H

#include <sys/socket.h>

#include "core/text/endpoint.h"

enum {
    IP_ADDRESS_SIZE = 16,
    IP_TEXT_SIZE = 64,
    NETWORK_LIST_MAX = 128,
};

typedef struct ip_address {
    uint8_t bytes[IP_ADDRESS_SIZE];
    uint16_t port;
} ip_address;

typedef struct network_list {
    size_t count;
    struct {
        ip_address address;
        unsigned prefix_bits;
    } networks[NETWORK_LIST_MAX];
} network_list;

ip_address ip_from_socket(const struct sockaddr *address);
bool ip_from_text(ip_address *result, const char *host); /* false for a name */
void ip_format(const ip_address *address, char out[IP_TEXT_SIZE]);
bool ip_is_v4(const ip_address *address);
bool ip_is_loopback(const ip_address *address);
bool ip_shares_prefix(const ip_address *a, const ip_address *b, unsigned bits);
bool ip_is_same_subscriber(const ip_address *a, const ip_address *b); /* IPv6 gives each a /64 */

/* Addresses or CIDR blocks, between commas or spaces. On false, `error` says what is wrong. */
bool network_list_parse(network_list *list, const char *text, char *error, size_t capacity);
bool network_list_contains(const network_list *list, const ip_address *address);

#endif
