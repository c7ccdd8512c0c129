/* The pages' own files. Only those that a site lists are served. */
#ifndef TOOLS_SPCWEB_HTTP_PAGES_H
#define TOOLS_SPCWEB_HTTP_PAGES_H

#include "tools/spcweb/http/exchange.h"

/* `files` ends with NULL, and its first is the page at "/". Any other path is not found. */
void pages_serve(http_exchange *exchange, const char *const *files);

/* Any file, with the type that its name's ending gives. */
void pages_serve_file(http_exchange *exchange, const char *path);

#endif
