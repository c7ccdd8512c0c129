/* A print job in a file, with the marks that lie beside it. */
#ifndef HOST_PRINT_FILE_H
#define HOST_PRINT_FILE_H

#include <stdio.h>

#include "core/print/engine.h"

enum {
    PRINT_BUFFER_SIZE = 4 * ENGINE_WINDOW
};

/* The job's path with another ending in place of its own, and of any ".part". The caller frees it.
 */
char *print_file_sibling(const char *job, const char *ending);

void print_file_remove_sibling(const char *job, const char *ending);

/*
 * Gives NULL for a job that has none. Returns NULL, or a message for the caller to free. The caller
 * frees the marks too.
 */
char *print_file_load_marks(const char *job, job_marks **marks);

/*
 * Prints the first `size` bytes, and finishes the job. The buffer holds that many, or
 * PRINT_BUFFER_SIZE if that is less. The caller looks at ferror.
 */
void print_file_run(engine *printer, FILE *file, uint64_t size, uint8_t *buffer);

#endif
