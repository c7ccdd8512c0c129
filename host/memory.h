/* Allocation that ends the program, with a message, when memory is out. */
#ifndef HOST_MEMORY_H
#define HOST_MEMORY_H

#include "core/base/base.h"

void *must_allocate(size_t size); /* zeroed */
char *must_format(const char *format, ...) PRINTF_LIKE(1);

#endif
