/* What a browser asked for, copied out of libwebsockets. */
#ifndef TOOLS_SPCWEB_HTTP_REQUEST_H
#define TOOLS_SPCWEB_HTTP_REQUEST_H

#include "host/address.h"

enum {
    REQUEST_HEADERS_MAX = 8192, /* all together */
    REQUEST_FIELD_SIZE = 512,   /* of each that is used */
    REQUEST_BODY_MAX = 1024,
};

typedef enum http_method {
    METHOD_OTHER,
    METHOD_GET,
    METHOD_HEAD,
    METHOD_POST,
} http_method;

/* A header that was not sent is empty. */
typedef struct http_request {
    http_method method;
    char path[REQUEST_FIELD_SIZE], query[REQUEST_FIELD_SIZE];
    char host[REQUEST_FIELD_SIZE], origin[REQUEST_FIELD_SIZE], authorization[REQUEST_FIELD_SIZE];
    ip_address visitor;
    bool is_forwarded;  /* some proxy says that it passed this on */
    bool is_from_proxy; /* one that the settings name */
    size_t body_size, body_length;
    char body[REQUEST_BODY_MAX + 1];
} http_request;

struct lws;

/* All but the body. Returns NULL, or what is wrong. */
const char *request_read(http_request *self, struct lws *socket, const ip_address *peer,
                         const network_list *proxies);

/* The value of a query that is NAME=VALUE, or NULL. */
const char *request_argument(const http_request *self, const char *name);

#endif
