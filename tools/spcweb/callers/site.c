#include "tools/spcweb/callers/site.h"

#include <string.h>

#include "core/font/atascii_font.h"
#include "core/text/cp437.h"
#include "core/video/palette.h"
#include "host/json.h"
#include "tools/spcweb/callers/xterm.h"
#include "tools/spcweb/http/hosts.h"
#include "tools/spcweb/http/pages.h"

/* xterm.js writes styles of its own. Another site may show this page in a frame. */
static const char POLICY[] = "default-src 'self'; style-src 'self' 'unsafe-inline'; "
                             "object-src 'none'; base-uri 'none'; form-action 'none'";

static const char *const FILES[] = {"callers.html",        "callers.css",      "callers.js",
                                    "terminal_keys.js",    "ansi_terminal.js", "editor.js",
                                    "atascii_terminal.js", "bell.js",          "common.css",
                                    "common.js",           "icon.svg",         NULL};

/* On loopback the Host counts too: another site's name can be made to lead here. */
static bool admit(web_site *site, http_exchange *exchange) {
    callers_site *self = OWNER_OF(site, callers_site, site);
    const http_request *request = &exchange->request;
    const char *names = site->settings->names;
    const char *from = hosts_of_origin(request->origin);
    if (!site->is_public && !request->is_from_proxy && !hosts_is_loopback(request->host) &&
        !hosts_is_among(request->host, names)) {
        log_limited(&self->refusals,
                    "callers: refused the host \"%.100s\"; if a proxy sent it, set [callers] proxy",
                    request->host);
    } else if (strcmp(request->path, site->socket_path) == 0 &&
               !hosts_is_own_origin(request->origin, request->host) &&
               (from == NULL || !hosts_is_among(from, names))) {
        log_limited(&self->refusals,
                    "callers: refused a call from a page of \"%.100s\" to \"%.100s\"; a proxy must "
                    "pass Host on, and another site of yours goes in [callers] names",
                    request->origin, request->host);
    } else {
        return true;
    }
    exchange_answer_text(exchange, STATUS_FORBIDDEN,
                         "This board takes no calls from that site. spcweb's log says why.");
    return false;
}

static void put_colour(const char *name, uint8_t colour, FILE *out) {
    rgb shade = palette_colour(colour);
    fprintf(out, ", \"%s\": [%u, %u, %u]", name, shade.red, shade.green, shade.blue);
}

/* What the page needs to know, and the tables that it shares with our other programs. */
static void describe_board(const web_settings *settings, http_exchange *exchange) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    fprintf(out, "{\"terminal\": \"%s\", \"title\": ", settings->terminal);
    json_put_string(settings->title, out);
    put_colour("ink", PALETTE_TEXT_INK, out);
    put_colour("ground", PALETTE_TEXT_GROUND, out);
    for (size_t i = 0; i < sizeof ATASCII_FONT; i++) {
        fprintf(out, "%s%u", i == 0 ? ", \"font\": [" : ",",
                ATASCII_FONT[i / ATASCII_FONT_ROWS][i % ATASCII_FONT_ROWS]);
    }
    for (unsigned i = 0; i <= UINT8_MAX; i++) {
        fprintf(out, "%s%u", i == 0 ? "], \"cp437\": [" : ",", cp437_to_unicode((uint8_t)i));
    }
    fputs("]}\n", out);
    fclose(out);
    exchange_answer_bytes(exchange, TYPE_JSON, text, size);
}

static void serve(web_site *site, http_exchange *exchange) {
    const char *path = exchange->request.path;
    if (exchange->request.method == METHOD_POST) {
        exchange_answer_text(exchange, STATUS_NOT_FOUND, "There is nothing to post to here.");
    } else if (strcmp(path, "/board.json") == 0) {
        describe_board(OWNER_OF(site, callers_site, site)->calls.settings, exchange);
    } else if (strcmp(path, "/xterm.js") == 0) {
        xterm_serve_script(exchange);
    } else if (strcmp(path, "/xterm.css") == 0) {
        xterm_serve_style(exchange);
    } else if (strcmp(path, site->socket_path) == 0) {
        exchange_answer_text(exchange, STATUS_BAD_REQUEST,
                             "This is a WebSocket. A proxy must pass the Upgrade header on.");
    } else {
        pages_serve(exchange, FILES);
    }
}

static socket_peer *open_socket(web_site *site, http_exchange *exchange) {
    return call_open(&OWNER_OF(site, callers_site, site)->calls, exchange->socket,
                     &exchange->request.visitor);
}

void callers_site_init(callers_site *self, uv_loop_t *loop, const web_settings *settings) {
    *self = (callers_site){.calls = {.loop = loop, .settings = settings}};
    self->site = (web_site){.name = "callers",
                            .settings = &settings->callers,
                            .page_policy = POLICY,
                            .admit = admit,
                            .serve = serve,
                            .socket_path = "/call",
                            .open_socket = open_socket};
}
