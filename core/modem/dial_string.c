#include "core/modem/dial_string.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"
#define PUNCTUATION " -(),;!@\"'"

enum {
    TEXT_MAX = 2 * DIAL_TEXT_SIZE
};

static const struct {
    const char *prefix;
    line_protocol protocol;
    bool is_ssh;
} SCHEMES[] = {
    {"telnet://", PROTOCOL_TELNET, false},
    {"raw://", PROTOCOL_RAW, false},
    {"rfc2217://", PROTOCOL_RFC2217, false},
    {"ssh://", PROTOCOL_RAW, true},
};

static char *after_prefix(char *text, const char *prefix) {
    return strncasecmp(text, prefix, strlen(prefix)) == 0 ? &text[strlen(prefix)] : NULL;
}

static void trim_end(char *text, const char *unwanted) {
    for (size_t length = strlen(text); length > 1 && strchr(unwanted, text[length - 1]);) {
        text[--length] = '\0';
    }
}

/* Cuts them off the end of the text. */
static const char *take_options(dial_target *target, char *text) {
    const char *fault = NULL;
    for (char *blank; !fault && (blank = strrchr(text, ' ')) != NULL && strchr(blank, '=');) {
        const char *type = after_prefix(blank, " term=");
        const char *size = after_prefix(blank, " size=");
        fault = type   ? terminal_kind_set_type(&target->terminal, type)
                : size ? terminal_kind_set_size(&target->terminal, size)
                       : "only term= and size= may follow the host";
        *blank = '\0';
        trim_end(text, " \"");
    }
    return fault;
}

static char *take_scheme(dial_target *target, char *text) {
    for (size_t i = 0; i < COUNT_OF(SCHEMES); i++) {
        char *rest = after_prefix(text, SCHEMES[i].prefix);
        if (rest != NULL) {
            target->protocol = SCHEMES[i].protocol;
            target->is_ssh = SCHEMES[i].is_ssh;
            return rest;
        }
    }
    return text;
}

const char *dial_target_set_user(dial_target *target, const char *name, size_t length) {
    bool is_sound = length > 0 && length <= DIAL_USER_MAX && *name != '-';
    for (size_t i = 0; i < length; i++) {
        is_sound &= isalnum((unsigned char)name[i]) || strchr("._- ", name[i]) != NULL;
    }
    snprintf(target->user, sizeof target->user, "%.*s", is_sound ? (int)length : 0, name);
    return is_sound ? NULL : "a user name is 1 to 32 letters, digits, dots, hyphens and blanks";
}

static const char *take_address(dial_target *target, const char *text) {
    size_t host_length = strcspn(text, " ,/");
    const char *port = &text[host_length + strspn(&text[host_length], " ,/")];
    bool needs_brackets = *port != '\0' && *text != '[' && memchr(text, ':', host_length);
    char joined[TEXT_MAX + sizeof "[]:"];
    snprintf(joined, sizeof joined, "%s%.*s%s%s%s", needs_brackets ? "[" : "", (int)host_length,
             text, needs_brackets ? "]" : "", *port != '\0' ? ":" : "", port);
    const char *fault = endpoint_parse(&target->address, joined,
                                       target->is_ssh ? DIAL_SSH_PORT : DIAL_DEFAULT_PORT);
    if (fault == NULL && target->is_ssh && target->address.host[0] == '-') {
        return "a host name cannot start with a hyphen";
    }
    return fault == NULL && target->address.port == 0 ? "port 0 cannot be called" : fault;
}

const char *dial_target_parse(dial_target *target, const char *text) {
    char copy[TEXT_MAX];
    *target = (dial_target){.protocol = PROTOCOL_AUTO};
    if ((size_t)snprintf(copy, sizeof copy, "%s", text + strspn(text, " \"")) >= sizeof copy) {
        return "the host name is longer than 253 characters";
    }
    trim_end(copy, " \";");
    const char *fault = take_options(target, copy);
    char *rest = take_scheme(target, copy);
    char *at = target->is_ssh ? strrchr(rest, '@') : NULL;
    if (fault == NULL && at != NULL) {
        fault = dial_target_set_user(target, rest, (size_t)(at - rest));
        rest = at + 1;
    }
    if (fault != NULL) {
        return fault;
    }
    if (strstr(rest, "://") != NULL) {
        return "the protocol must be telnet://, raw://, rfc2217:// or ssh://";
    }
    if (rest[strspn(rest, PUNCTUATION DIGITS "/*#WwTtPp")] == '\0') {
        return "a host name or address is needed";
    }
    trim_end(rest, " \";/");
    return take_address(target, rest);
}

void dial_target_format(const dial_target *target, char out[DIAL_TEXT_SIZE]) {
    const char *prefix = "";
    for (size_t i = 0; i < COUNT_OF(SCHEMES); i++) {
        if (SCHEMES[i].protocol == target->protocol && SCHEMES[i].is_ssh == target->is_ssh) {
            prefix = SCHEMES[i].prefix;
        }
    }
    char address[ENDPOINT_TEXT_SIZE];
    char size[sizeof " size=255x255"] = "";
    const terminal_kind *terminal = &target->terminal;
    endpoint_format(&target->address, address);
    if (terminal->columns > 0) {
        snprintf(size, sizeof size, " size=%ux%u", terminal->columns, terminal->rows);
    }
    snprintf(out, DIAL_TEXT_SIZE, "%s%s%s%s%s%s%s", prefix, target->user, *target->user ? "@" : "",
             address, *terminal->type ? " term=" : "", terminal->type, size);
}

bool phone_number_normalise(const char *text, char out[PHONE_NUMBER_MAX + 1]) {
    bool is_digits = text[strspn(text, PUNCTUATION "./Ww" DIGITS)] == '\0' && strpbrk(text, DIGITS);
    size_t length = 0;
    for (; *text != '\0'; text++) {
        if (strchr(is_digits ? PUNCTUATION "./Ww" : PUNCTUATION, *text) != NULL ||
            (text[0] == ':' && text[1] == ' ')) {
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
