/* The file beside a print job. */
#include <string.h>

#include "tests/fuzz/printing.h"

FUZZ {
    static const char HEAD[] = "spcmarks 1\nmodel 1029\nmodes 1b17\nstatus 1\ncr ";
    static char text[1 << 16];
    static job_mark found[8];
    static job_marks marks = {.capacity = COUNT_OF(found), .marks = found};
    size_t kept = size % sizeof HEAD;
    size_t line = 0;
    size = size_min(size, sizeof text - kept);
    memcpy(text, HEAD, kept);
    memcpy(&text[kept], data, size);
    if (marks_parse(&marks, text, kept + size, &line) == NULL) {
        print_job(marks.model % PRINTER_MODELS, &marks, data, size);
    }
    return 0;
}
