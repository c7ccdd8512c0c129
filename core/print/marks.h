/*
 * What a job's bytes do not say: the printer, the modes that it began in, and what else the
 * computer told the printer. docs/reference/printing.md has the file's format.
 */
#ifndef CORE_PRINT_MARKS_H
#define CORE_PRINT_MARKS_H

#include "core/print/mode_memory.h"
#include "core/print/models.h"

enum {
    MARKS_MAX = 4000000,
    MARK_LINE_MAX = 32,
    MARKS_HEAD_MAX = 64 + 2 * MODE_MEMORY_SIZE,
};

typedef enum mark_kind {
    MARK_STATUS,   /* asked for before this byte */
    MARK_SIDEWAYS, /* a frame with AUX1 = S starts here */
    MARK_CR,       /* this CR was sent as one, not as an EOL */
} mark_kind;

typedef struct job_mark {
    uint64_t offset : 56, kind : 8;
} job_mark;

typedef struct job_marks {
    printer_model model;
    size_t mode_count;
    uint8_t modes[MODE_MEMORY_SIZE]; /* commands to print first */
    size_t count, capacity;
    job_mark *marks; /* by offset */
} job_marks;

/* These give the text's length. */
size_t marks_write_head(char text[MARKS_HEAD_MAX], printer_model model, const mode_memory *modes);
size_t marks_write_line(char text[MARK_LINE_MAX], mark_kind kind, uint64_t offset);

/*
 * Fills `marks`, whose array and capacity the caller has set. Returns NULL, or what is wrong with
 * `line`. A last line with no end is left out, since a power cut can leave one.
 */
const char *marks_parse(job_marks *marks, const char *text, size_t size, size_t *line);

#endif
