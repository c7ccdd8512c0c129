/* Joins this terminal to a running spcxl's screen and keyboard. */
#ifndef TOOLS_SPCCTL_XL_CONSOLE_H
#define TOOLS_SPCCTL_XL_CONSOLE_H

#include "tools/spcctl/request.h"

/* Returns the exit status, once the user has detached or spcxl has gone. */
int xl_console_attach(const server *xl);

#endif
