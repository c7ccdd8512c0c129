#include "tools/spcweb/http/request.h"

#include <libwebsockets.h>

#include "host/config/values.h"
#include "tools/spcweb/http/hosts.h"

static bool has_header(struct lws *socket, enum lws_token_indexes header) {
    return lws_hdr_total_length(socket, header) > 0;
}

static bool copy(struct lws *socket, enum lws_token_indexes header, char out[REQUEST_FIELD_SIZE]) {
    return lws_hdr_copy(socket, out, REQUEST_FIELD_SIZE, header) >= 0;
}

static bool read_target(http_request *self, struct lws *socket) {
    static const struct {
        enum lws_token_indexes line;
        http_method method;
    } METHODS[] = {
        {WSI_TOKEN_GET_URI, METHOD_GET},
        {WSI_TOKEN_HEAD_URI, METHOD_HEAD},
        {WSI_TOKEN_POST_URI, METHOD_POST},
    };
    for (size_t i = 0; i < COUNT_OF(METHODS); i++) {
        if (has_header(socket, METHODS[i].line)) {
            self->method = METHODS[i].method;
            return copy(socket, METHODS[i].line, self->path) &&
                   copy(socket, WSI_TOKEN_HTTP_URI_ARGS, self->query);
        }
    }
    return true;
}

static const char *read_body_size(http_request *self, struct lws *socket) {
    char text[REQUEST_FIELD_SIZE] = "";
    unsigned size = 0;
    if (!has_header(socket, WSI_TOKEN_HTTP_CONTENT_LENGTH) && self->method != METHOD_POST) {
        return has_header(socket, WSI_TOKEN_HTTP_TRANSFER_ENCODING) ? "Only a POST has a body."
                                                                    : NULL;
    }
    if (!copy(socket, WSI_TOKEN_HTTP_CONTENT_LENGTH, text) ||
        has_header(socket, WSI_TOKEN_HTTP_TRANSFER_ENCODING) ||
        !config_parse_number(text, 0, self->method == METHOD_POST ? REQUEST_BODY_MAX : 0, &size)) {
        return "Only a POST has a body, and it needs a Content-Length of at most 1024.";
    }
    self->body_size = size;
    return NULL;
}

const char *request_read(http_request *self, struct lws *socket, const ip_address *peer,
                         const network_list *proxies) {
    static const char FORWARDED[] = "forwarded:";
    char chain[REQUEST_FIELD_SIZE] = "";
    *self = (http_request){.visitor = *peer, .is_from_proxy = network_list_contains(proxies, peer)};
    self->is_forwarded = has_header(socket, WSI_TOKEN_X_FORWARDED_FOR) ||
                         has_header(socket, WSI_TOKEN_HTTP_X_REAL_IP) ||
                         has_header(socket, WSI_TOKEN_HTTP_VIA) ||
                         lws_hdr_custom_length(socket, FORWARDED, sizeof FORWARDED - 1) > 0;
    if (!read_target(self, socket) || !copy(socket, WSI_TOKEN_HOST, self->host) ||
        !copy(socket, WSI_TOKEN_ORIGIN, self->origin) ||
        !copy(socket, WSI_TOKEN_HTTP_AUTHORIZATION, self->authorization) ||
        (self->is_from_proxy && !copy(socket, WSI_TOKEN_X_FORWARDED_FOR, chain))) {
        return "The address or a header is over 500 bytes long.";
    }
    if (!hosts_follow_proxies(chain, proxies, &self->visitor)) {
        return "The proxy's X-Forwarded-For does not end in an IP address.";
    }
    return read_body_size(self, socket);
}

const char *request_argument(const http_request *self, const char *name) {
    size_t length = strlen(name);
    bool is_it = strncmp(self->query, name, length) == 0 && self->query[length] == '=';
    return is_it ? &self->query[length + 1] : NULL;
}
