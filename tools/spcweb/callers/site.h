/* The callers' side: the terminal's page, and its WebSocket. It knows only spcd's door. */
#ifndef TOOLS_SPCWEB_CALLERS_SITE_H
#define TOOLS_SPCWEB_CALLERS_SITE_H

#include "tools/spcweb/callers/call.h"

typedef struct callers_site {
    web_site site;
    web_calls calls;
    log_limit refusals;
} callers_site;

void callers_site_init(callers_site *self, uv_loop_t *loop, const web_settings *settings);

#endif
