/* Prints one job: counts its pages first, so that a refusal is quick and writes nothing. */
#ifndef TOOLS_SPCPRINT_JOB_H
#define TOOLS_SPCPRINT_JOB_H

#include "core/print/engine.h"
#include "tools/spcprint/renderer.h"

typedef struct job_options {
    const char *input, *output; /* "-" for the standard ones */
    renderer *(*open_renderer)(const renderer_setup *setup);
    engine_setup printer; /* whose model is PRINTER_MODELS, to go by the job's marks */
    page_look look;
    unsigned dpi;
    unsigned only_page; /* 0 for all */
    unsigned max_megabytes;
} job_options;

/* Returns false, having said why. */
bool job_print(const job_options *options);

#endif
