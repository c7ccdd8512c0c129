/* Runs spcprint for a browser. What it makes is sent, and the spool is left as it is. */
#ifndef TOOLS_SPCWEB_SYSOP_RENDER_H
#define TOOLS_SPCWEB_SYSOP_RENDER_H

#include <uv.h>

#include "tools/spcweb/http/exchange.h"
#include "tools/spcweb/sysop/turns.h"

enum {
    RENDER_WORDS_MAX = 24,
    RENDER_SECONDS = 60,
};

typedef struct render_line {
    uv_loop_t *loop;
    work_turns turns;
} render_line;

/* `words` are spcprint's arguments, and end with NULL. They are copied. */
void render(render_line *line, http_exchange *exchange, const char *type, const char *const *words);

#endif
