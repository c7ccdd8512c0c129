#include "core/text/endpoint.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define HOST_CHARACTERS DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-_"

static bool is_number(const char *text) {
    return *text != '\0' && text[strspn(text, DIGITS)] == '\0';
}

static const char *set_port(endpoint *result, const char *text) {
    unsigned long port = strtoul(text, NULL, 10);
    if (!is_number(text) || port > UINT16_MAX) {
        return "the port must be a number up to 65535";
    }
    result->port = (uint16_t)port;
    return NULL;
}

const char *endpoint_parse(endpoint *result, const char *text, int default_port) {
    *result = (endpoint){.host = "127.0.0.1"};
    if (is_number(text)) {
        return set_port(result, text);
    }
    bool bracketed = *text == '[';
    const char *host = text + bracketed;
    size_t length = strspn(host, bracketed ? HOST_CHARACTERS ":%" : HOST_CHARACTERS);
    const char *rest = host + length;
    if (bracketed && *rest++ != ']') {
        return "the ] after the IPv6 address is missing";
    }
    if (!bracketed && strchr(text, ':') != strrchr(text, ':')) {
        return "write an IPv6 address in brackets, as in [::1]:6400";
    }
    if (*rest != '\0' && *rest != ':') {
        return "a host name has only letters, digits, dots and hyphens";
    }
    if (length == 0 || length > ENDPOINT_HOST_MAX) {
        return length == 0 ? "the host is missing" : "the host name is longer than 253 characters";
    }
    memcpy(result->host, host, length);
    result->host[length] = '\0';
    if (*rest == ':') {
        return set_port(result, rest + 1);
    }
    result->port = (uint16_t)default_port;
    return default_port == ENDPOINT_PORT_REQUIRED ? "the port is missing; write HOST:PORT" : NULL;
}

void endpoint_format(const endpoint *address, char out[ENDPOINT_TEXT_SIZE]) {
    if (address->host[0] == '\0') {
        out[0] = '\0';
    } else {
        snprintf(out, ENDPOINT_TEXT_SIZE, strchr(address->host, ':') ? "[%s]:%u" : "%s:%u",
                 address->host, address->port);
    }
}
