/* Prints one job: counts its pages first, so that a refusal is quick and writes nothing. */
#ifndef DAEMON_SPCPRINT_JOB_H
#define DAEMON_SPCPRINT_JOB_H

#include "core/print/fx80.h"
#include "daemon/spcprint/renderer.h"

typedef struct job_options {
    const char *input, *output; /* "-" for the standard ones */
    renderer *(*open_renderer)(const renderer_setup *setup);
    fx80_setup printer;
    unsigned dpi;
    unsigned max_megabytes;
} job_options;

/* Returns false, having said why. */
bool job_print(const job_options *options);

#endif
