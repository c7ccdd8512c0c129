/* The commands after "xl", which go to spcxl. */
#ifndef TOOLS_SPCCTL_XL_COMMANDS_H
#define TOOLS_SPCCTL_XL_COMMANDS_H

#include "core/base/base.h"

/* `socket` may be NULL. Returns the exit status. */
int xl_command_run(const char *socket, char **words, int count, bool cold);

#endif
