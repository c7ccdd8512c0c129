/* spcxl's own messages, on standard error, after whatever the Atari has printed. */
#ifndef XL_REPORT_H
#define XL_REPORT_H

#include <stdio.h>

#include "core/base/base.h"

void report(const char *format, ...) PRINTF_LIKE(1);

/* Messages go to `out` as well, until this is called with NULL. */
void report_copy_to(FILE *out);

#endif
