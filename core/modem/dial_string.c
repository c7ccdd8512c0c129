#include "core/modem/dial_string.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define PUNCTUATION " -(),;!@\""

static const struct {
    const char *prefix;
    line_protocol protocol;
} SCHEMES[] = {
    {"telnet://", PROTOCOL_TELNET},
    {"raw://", PROTOCOL_RAW},
    {"rfc2217://", PROTOCOL_RFC2217},
};

const char *dial_target_parse(dial_target *target, const char *text) {
    text += strspn(text, " \"");
    target->protocol = PROTOCOL_AUTO;
    for (size_t i = 0; i < COUNT_OF(SCHEMES); i++) {
        if (strncasecmp(text, SCHEMES[i].prefix, strlen(SCHEMES[i].prefix)) == 0) {
            target->protocol = SCHEMES[i].protocol;
            text += strlen(SCHEMES[i].prefix);
        }
    }
    if (strstr(text, "://") != NULL) {
        return "the protocol must be telnet://, raw:// or rfc2217://";
    }
    if (text[strspn(text, PUNCTUATION "0123456789*#WwTtPp")] == '\0') {
        return "a host name or address is needed";
    }
    size_t length = strlen(text);
    while (strchr(" \";/", text[length - 1]) != NULL && length > 1) {
        length--;
    }
    size_t host_length = size_min(strcspn(text, " "), length);
    size_t port_start = size_min(host_length + strspn(&text[host_length], " "), length);
    bool needs_brackets = port_start < length && *text != '[' && memchr(text, ':', host_length);
    char joined[2 * ENDPOINT_TEXT_SIZE];
    snprintf(joined, sizeof joined, "%s%.*s%s%s%.*s", needs_brackets ? "[" : "", (int)host_length,
             text, needs_brackets ? "]" : "", port_start < length ? ":" : "",
             (int)(length - port_start), &text[port_start]);
    const char *fault = endpoint_parse(&target->address, joined, DIAL_DEFAULT_PORT);
    return fault == NULL && target->address.port == 0 ? "port 0 cannot be called" : fault;
}

bool phone_number_normalise(const char *text, char out[PHONE_NUMBER_MAX + 1]) {
    bool is_digits =
        text[strspn(text, PUNCTUATION "./Ww0123456789")] == '\0' && strpbrk(text, "0123456789");
    size_t length = 0;
    for (; *text != '\0'; text++) {
        if (strchr(is_digits ? PUNCTUATION "./Ww" : PUNCTUATION, *text) != NULL) {
            continue;
        }
        if (length == PHONE_NUMBER_MAX) {
            return false;
        }
        out[length++] = (char)toupper((unsigned char)*text);
    }
    out[length] = '\0';
    return length > 0;
}
