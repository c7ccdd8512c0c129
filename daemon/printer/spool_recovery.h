#ifndef DAEMON_PRINTER_SPOOL_RECOVERY_H
#define DAEMON_PRINTER_SPOOL_RECOVERY_H

#include "daemon/printer/render_queue.h"

/* Finishes the jobs that a killed spcd left open, and queues the work that it had not done. */
void spool_recover(const char *folder, render_queue *next);

#endif
