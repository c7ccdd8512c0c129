/* The running daemon: the card, and everything that is plugged into it, on one loop. */
#ifndef DAEMON_SERVICE_H
#define DAEMON_SERVICE_H

#include "daemon/config/config.h"

/* Runs until SIGINT or SIGTERM. Returns false, having logged why, if it could not start. */
bool service_run(const spcd_config *settings);

#endif
