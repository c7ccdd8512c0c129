#include "tools/spcweb/http/exchange.h"

#include <libwebsockets.h>
#include <sys/stat.h>

#include "host/memory.h"
#include "tools/spcweb/http/pause.h"

enum {
    PIECE_SIZE = 4096,
    TEXT_MAX = 1024,
};

static const char *words_for(answer_status status) {
    switch (status) {
    case STATUS_OK:
        return "OK";
    case STATUS_BAD_REQUEST:
        return "Bad Request";
    case STATUS_UNAUTHORIZED:
        return "Unauthorized\r\nWWW-Authenticate: Basic realm=\"spcweb\", charset=\"UTF-8\"";
    case STATUS_FORBIDDEN:
        return "Forbidden";
    case STATUS_NOT_FOUND:
        return "Not Found";
    case STATUS_WRONG_METHOD:
        return "Method Not Allowed";
    case STATUS_CONFLICT:
        return "Conflict";
    case STATUS_TOO_MANY:
        return "Too Many Requests";
    default:
        return "Service Unavailable";
    }
}

static void answer(http_exchange *self, answer_status status, const char *type, size_t size) {
    bool is_page = strcmp(type, TYPE_HTML) == 0;
    self->head = must_format(
        "HTTP/1.1 %d %s\r\nContent-Type: %s\r\nContent-Length: %zu\r\nCache-Control: %s\r\n"
        "X-Content-Type-Options: nosniff\r\n%s%s\r\n%s\r\n",
        status, words_for(status), type, size,
        self->may_be_cached && status == STATUS_OK ? "private, max-age=3600" : "no-store",
        is_page ? "Content-Security-Policy: " : "Cross-Origin-Resource-Policy: ",
        is_page ? self->page_policy : "same-origin", self->is_last ? "Connection: close\r\n" : "");
    self->size = self->request.method == METHOD_HEAD ? 0 : size;
    self->abandon = NULL;
    lws_set_timeout(self->socket, PENDING_TIMEOUT_HTTP_CONTENT, EXCHANGE_STALL_SECONDS);
    pause_resume(self->socket);
}

void exchange_answer_text(http_exchange *self, answer_status status, const char *format, ...) {
    char text[TEXT_MAX];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    size_t length = strlen(text);
    self->bytes = must_format("%s%s", text, length > 0 && text[length - 1] != '\n' ? "\n" : "");
    answer(self, status, TYPE_TEXT, strlen(self->bytes));
}

void exchange_answer_bytes(http_exchange *self, const char *type, char *bytes, size_t size) {
    self->bytes = bytes;
    answer(self, STATUS_OK, type, size);
}

void exchange_answer_file(http_exchange *self, const char *type, int file) {
    struct stat status;
    if (fstat(file, &status) != 0 || !S_ISREG(status.st_mode)) {
        close(file);
        exchange_answer_text(self, STATUS_NOT_FOUND, "That is not a file.");
        return;
    }
    self->file = file;
    answer(self, STATUS_OK, type, (size_t)status.st_size);
}

/* The head and the start of the body go together, so that a short answer is one write. */
exchange_progress exchange_send(http_exchange *self) {
    uint8_t buffer[LWS_PRE + PIECE_SIZE];
    uint8_t *piece = &buffer[LWS_PRE];
    size_t head = self->is_head_sent ? 0 : strlen(self->head);
    size_t count = size_min(PIECE_SIZE - head, self->size - self->sent);
    memcpy(piece, self->head, head);
    if (self->bytes != NULL) {
        memcpy(&piece[head], &self->bytes[self->sent], count);
    } else if (pread(self->file, &piece[head], count, (off_t)self->sent) != (ssize_t)count) {
        return EXCHANGE_FAILED;
    }
    if (lws_write(self->socket, piece, head + count, LWS_WRITE_HTTP) < 0) {
        return EXCHANGE_FAILED;
    }
    self->is_head_sent = true;
    self->sent += count;
    if (self->sent == self->size) {
        return EXCHANGE_SENT;
    }
    lws_set_timeout(self->socket, PENDING_TIMEOUT_HTTP_CONTENT, EXCHANGE_STALL_SECONDS);
    lws_callback_on_writable(self->socket);
    return EXCHANGE_GOES_ON;
}

void exchange_clear(http_exchange *self) {
    if (self->abandon != NULL) {
        self->abandon(self->worker);
    }
    if (self->head != NULL && self->bytes == NULL) {
        close(self->file);
    }
    free(self->head);
    free(self->bytes);
    *self = (http_exchange){.socket = self->socket, .page_policy = self->page_policy};
}
