#ifndef DAEMON_SPOOL_RECOVERY_H
#define DAEMON_SPOOL_RECOVERY_H

#include "daemon/press.h"

/* Finishes the jobs that a killed spcd left open, and gives the press what it still owes. */
void spool_recover(const char *folder, press *next);

#endif
