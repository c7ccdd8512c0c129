#include "tools/spcweb/sysop/site.h"

#include <stdlib.h>
#include <string.h>

#include "host/config/values.h"
#include "host/memory.h"
#include "tools/spcweb/http/pages.h"
#include "tools/spcweb/sockets.h"
#include "tools/spcweb/sysop/jobs.h"

#define LINE(member) offsetof(sysop_site, member)

enum {
    QUICK_SECONDS = 4,
    KEYS_SECONDS = 80, /* spcxl gives up by itself after 30 with no key taken */
};

static const char POLICY[] = "default-src 'self'; img-src 'self' blob:; object-src 'none'; "
                             "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

static const char *const FILES[] = {"sysop.html",
                                    "sysop.css",
                                    "sysop.js",
                                    "api.js",
                                    "lines_panel.js",
                                    "atari_panel.js",
                                    "jobs_panel.js",
                                    "common.css",
                                    "common.js",
                                    "icon.svg",
                                    NULL};

static char *copy_of(const char *bytes, size_t size) {
    return memcpy(must_allocate(size + 1), bytes, size);
}

static void as_json(void *context, http_exchange *exchange, char *answer, size_t size) {
    (void)context;
    exchange_answer_bytes(exchange, TYPE_JSON, copy_of(answer, size), size);
}

static void as_text(void *context, http_exchange *exchange, char *answer, size_t size) {
    (void)context;
    exchange_answer_bytes(exchange, TYPE_TEXT, copy_of(answer, size), size);
}

/* The answer is "file SIZE NAME" on a line, and then that many bytes. */
static void as_picture(void *context, http_exchange *exchange, char *answer, size_t size) {
    static const char FILE_WORD[] = "file ";
    size_t start = strcspn(answer, "\n") + 1;
    bool is_file = strncmp(answer, FILE_WORD, strlen(FILE_WORD)) == 0 && start <= size;
    size_t length = is_file ? strtoul(&answer[strlen(FILE_WORD)], NULL, 10) : 0;
    (void)context;
    if (length == 0 || length > size - start) {
        exchange_answer_text(exchange, STATUS_UNAVAILABLE, "spcxl went away.");
    } else {
        exchange_answer_bytes(exchange, TYPE_PNG, copy_of(&answer[start], length), length);
    }
}

typedef struct route {
    const char *path;
    http_method method;
    size_t line;
    const char *request; /* to which a POST's body is added */
    answer_taker take;
    const char *bodies; /* that it takes, with "-" for none; NULL for any */
} route;

// clang-format off
static const route ROUTES[] = {
    {"/api/status", METHOD_GET, LINE(spcd), "status json", .take = as_json},
    {"/api/calls", METHOD_GET, LINE(spcd), "calls json", .take = as_json},
    {"/api/jobs", METHOD_GET, LINE(spcd), "spool", .take = jobs_list},
    {JOBS_PATH, METHOD_GET, LINE(spcd), "spool", .take = jobs_serve},
    {"/api/screen.png", METHOD_GET, LINE(screen), "screenshot", .take = as_picture},
    {"/api/screen.txt", METHOD_GET, LINE(screen), "screen", .take = as_text},
    {"/api/hangup", METHOD_POST, LINE(spcd), "hangup ", as_text, "r1 r2"},
    {"/api/keys", METHOD_POST, LINE(keyboard), "press ", .take = as_text},
    {"/api/reset", METHOD_POST, LINE(keyboard), "reset ", as_text, "cold -"},
};
// clang-format on

static const route *find_route(const char *path) {
    for (const route *next = ROUTES; next < ROUTES + COUNT_OF(ROUTES); next++) {
        size_t length = strlen(next->path);
        if (strncmp(path, next->path, length) == 0 &&
            (path[length] == '\0' || next->path[length - 1] == '/')) {
            return next;
        }
    }
    return NULL;
}

static bool takes_body(const route *to, const char *body) {
    const char *word = *body != '\0' ? body : "-";
    return to->bodies == NULL || config_find_word(to->bodies, word, strlen(word)) >= 0;
}

static void serve(web_site *site, http_exchange *exchange) {
    sysop_site *self = OWNER_OF(site, sysop_site, site);
    const http_request *request = &exchange->request;
    const route *found = find_route(request->path);
    bool wants_post = found != NULL && found->method == METHOD_POST;
    if ((request->method == METHOD_POST) != wants_post) {
        exchange_answer_text(exchange, STATUS_WRONG_METHOD, "Use %s.", wants_post ? "POST" : "GET");
    } else if (found == NULL) {
        pages_serve(exchange, FILES);
    } else if (strcspn(request->body, "\r\n") != request->body_length) {
        exchange_answer_text(exchange, STATUS_BAD_REQUEST,
                             "The body must be text, with no line end.");
    } else if (!takes_body(found, request->body)) {
        exchange_answer_text(exchange, STATUS_BAD_REQUEST,
                             "A hang-up takes the body r1 or r2, and a reset takes cold or none.");
    } else {
        char *line = must_format("%s%s", found->request, request->body);
        ask((void *)((char *)self + found->line), exchange, line, found->take, &self->printer);
        free(line);
    }
}

static bool admit(web_site *site, http_exchange *exchange) {
    sysop_site *self = OWNER_OF(site, sysop_site, site);
    return admission_check(&self->admission, exchange, uv_now(self->spcd.loop));
}

void sysop_site_init(sysop_site *self, uv_loop_t *loop, const web_settings *settings) {
    *self = (sysop_site){
        .site = {"sysop", &settings->sysop, POLICY, .admit = admit, .serve = serve},
        .admission = {.site = &self->site, .password_file = settings->password_file},
        .spcd = {loop, settings, "spcd", sockets_spcd, .patience_seconds = QUICK_SECONDS},
        .screen = {loop, settings, "spcxl", sockets_spcxl, .patience_seconds = QUICK_SECONDS},
        .keyboard = {loop, settings, "spcxl", sockets_spcxl, .patience_seconds = KEYS_SECONDS},
        .printer = {.loop = loop},
    };
    turns_init(&self->spcd.turns, 4);
    turns_init(&self->screen.turns, 2);
    turns_init(&self->keyboard.turns, 3);
    turns_init(&self->printer.turns, 2);
}

bool sysop_site_is_safe(const sysop_site *self) {
    if (!admission_is_ready(&self->admission)) {
        return false;
    }
    if (self->site.is_public && self->spcd.settings->certificate == NULL) {
        log_warning(
            "sysop: with no certificate and key, the password crosses the network as it is");
    }
    return true;
}
