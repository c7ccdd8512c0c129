/* The printouts in spcd's spool. Only names that spcd gives are listed or served. */
#ifndef TOOLS_SPCWEB_SYSOP_JOBS_H
#define TOOLS_SPCWEB_SYSOP_JOBS_H

#include "tools/spcweb/sysop/ask.h"

#define JOBS_PATH "/jobs/"

enum {
    JOBS_LISTED = 24, /* in one answer */
};

/* Both take the answer to spcd's "spool". The second's context is a render_line. */
void jobs_list(void *context, http_exchange *exchange, char *answer, size_t size);
void jobs_serve(void *context, http_exchange *exchange, char *answer, size_t size);

#endif
