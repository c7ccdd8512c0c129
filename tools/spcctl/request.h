/* One request to spcd or spcxl: a line, which is answered with "ok" or "error" and then the rest.
 */
#ifndef TOOLS_SPCCTL_REQUEST_H
#define TOOLS_SPCCTL_REQUEST_H

#include <stdio.h>

#include "core/base/base.h"

typedef struct server {
    const char *name, *socket;
    unsigned patience; /* seconds for the first line; 0 for no limit */
} server;

/* Returns the rest of an answer of "ok", unbuffered if asked; or NULL, having said why not. */
FILE *request_send(const server *to, const char *request, bool unbuffered);

/* Shows the answer, and returns the exit status. */
int request_and_show(const server *to, const char *request);

#endif
