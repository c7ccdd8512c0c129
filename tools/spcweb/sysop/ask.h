/* Sends a request to spcd's or spcxl's control socket for a browser, and gathers the answer. */
#ifndef TOOLS_SPCWEB_SYSOP_ASK_H
#define TOOLS_SPCWEB_SYSOP_ASK_H

#include <uv.h>

#include "tools/spcweb/http/exchange.h"
#include "tools/spcweb/settings.h"
#include "tools/spcweb/sysop/turns.h"

enum {
    ASK_ANSWER_MAX = 1024 * 1024
};

typedef struct control_line {
    uv_loop_t *loop;
    const web_settings *settings;
    const char *program;
    char *(*socket_path)(const web_settings *settings);
    unsigned patience_seconds;
    work_turns turns; /* so that spcctl always finds room */
} control_line;

/* Gets what followed "ok", with a NUL after it, and must answer the browser. */
typedef void (*answer_taker)(void *context, http_exchange *exchange, char *answer, size_t size);

/* If the program is away or says "error", the browser is told so, and `take` is not called. */
void ask(control_line *line, http_exchange *exchange, const char *request, answer_taker take,
         void *context);

#endif
