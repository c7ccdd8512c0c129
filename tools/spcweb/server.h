/* Runs the two sides on one loop, until a signal stops it. */
#ifndef TOOLS_SPCWEB_SERVER_H
#define TOOLS_SPCWEB_SERVER_H

#include "tools/spcweb/settings.h"

/* Returns the exit status, having logged any cause. */
int server_run(const web_settings *settings, bool only_checks);

#endif
