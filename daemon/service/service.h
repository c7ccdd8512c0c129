/* The running daemon: the card, and everything that is plugged into it, on one loop. */
#ifndef DAEMON_SERVICE_SERVICE_H
#define DAEMON_SERVICE_SERVICE_H

#include "daemon/config/config.h"

/* Where the configuration came from, for a reload. */
typedef struct config_source {
    const char *path; /* may be NULL */
    const char **assignments;
    size_t assignment_count;
} config_source;

/* Runs until SIGINT or SIGTERM. Returns false, having logged why, if it could not start. */
bool service_run(spcd_config *settings, const config_source *source);

#endif
