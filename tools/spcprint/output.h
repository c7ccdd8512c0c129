/* A file that gets its name only when it is whole; or standard output, for the path "-". */
#ifndef TOOLS_SPCPRINT_OUTPUT_H
#define TOOLS_SPCPRINT_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

typedef struct output {
    FILE *file;
    char *path, *part_path; /* the second is NULL if there is nothing to rename */
} output;

/* Both return false, having said why. A close that does not `keep` removes the file. */
bool output_open(output *self, const char *path);
bool output_close(output *self, bool keep);

#endif
