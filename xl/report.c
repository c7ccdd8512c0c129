#include "xl/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/text/utf8.h"

static FILE *copy;

void report_copy_to(FILE *out) {
    copy = out;
}

void report(const char *format, ...) {
    char message[1024];
    char printable[sizeof message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    utf8_make_printable(message, strlen(message), printable, sizeof printable);
    fflush(stdout);
    fprintf(stderr, "spcxl: %s\n", printable);
    if (copy != NULL) {
        fprintf(copy, "%s\n", printable);
    }
}
