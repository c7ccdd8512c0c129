#include "host/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "host/log.h"

static _Noreturn void out_of_memory(void) {
    log_error("out of memory");
    exit(EXIT_FAILURE);
}

void *must_allocate(size_t size) {
    void *block = calloc(1, size);
    if (block == NULL) {
        out_of_memory();
    }
    return block;
}

char *must_format(const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0) {
        out_of_memory();
    }
    return text;
}
