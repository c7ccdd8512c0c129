/* spcxl --check. */
#ifndef XL_CHECK_H
#define XL_CHECK_H

#include "xl/config/options.h"

/* Reads the files that a run would, and disturbs none that a running board has. */
bool check_options(const xl_options *options);

#endif
