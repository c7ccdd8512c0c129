/* xterm.js, from Debian's packages. */
#ifndef TOOLS_SPCWEB_CALLERS_XTERM_H
#define TOOLS_SPCWEB_CALLERS_XTERM_H

#include "tools/spcweb/http/exchange.h"

/* The script defines the global Terminal. */
void xterm_serve_script(http_exchange *exchange);
void xterm_serve_style(http_exchange *exchange);

#endif
