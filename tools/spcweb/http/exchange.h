/* One request and its answer. The answer may be given at once, or later from the loop. */
#ifndef TOOLS_SPCWEB_HTTP_EXCHANGE_H
#define TOOLS_SPCWEB_HTTP_EXCHANGE_H

#include "tools/spcweb/http/request.h"

typedef enum answer_status {
    STATUS_OK = 200,
    STATUS_BAD_REQUEST = 400,
    STATUS_UNAUTHORIZED = 401,
    STATUS_FORBIDDEN = 403,
    STATUS_NOT_FOUND = 404,
    STATUS_WRONG_METHOD = 405,
    STATUS_CONFLICT = 409,
    STATUS_TOO_MANY = 429,
    STATUS_UNAVAILABLE = 503,
} answer_status;

enum {
    EXCHANGE_WAIT_SECONDS = 90,  /* for the answer to be made */
    EXCHANGE_STALL_SECONDS = 30, /* for the browser to take more of it */
};

#define TYPE_HTML "text/html; charset=utf-8"
#define TYPE_SCRIPT "text/javascript; charset=utf-8"
#define TYPE_STYLE "text/css; charset=utf-8"
#define TYPE_TEXT "text/plain; charset=utf-8"
#define TYPE_JSON "application/json"
#define TYPE_PNG "image/png"
#define TYPE_PDF "application/pdf"
#define TYPE_SVG "image/svg+xml"

typedef struct http_exchange {
    struct lws *socket;
    http_request request;
    const char *page_policy; /* the Content-Security-Policy of a page */
    bool is_last;            /* of its connection */
    bool may_be_cached;

    /* For whoever will answer later: called instead, if the browser goes first. */
    void (*abandon)(void *worker);
    void *worker;

    char *head; /* NULL until it is answered */
    char *bytes;
    int file; /* the body, if `bytes` is NULL */
    size_t size, sent;
    bool is_head_sent;
} http_exchange;

void exchange_answer_text(http_exchange *self, answer_status status, const char *format, ...)
    PRINTF_LIKE(3);

/* These take the bytes or the descriptor over. */
void exchange_answer_bytes(http_exchange *self, const char *type, char *bytes, size_t size);
void exchange_answer_file(http_exchange *self, const char *type, int file);

typedef enum exchange_progress {
    EXCHANGE_GOES_ON,
    EXCHANGE_SENT,
    EXCHANGE_FAILED,
} exchange_progress;

/* Sends the next piece of the answer. Call it when the socket can be written. */
exchange_progress exchange_send(http_exchange *self);

/* Abandons what is under way, and makes it ready for the next request. */
void exchange_clear(http_exchange *self);

#endif
