/* Checks that the keys make sense together. */
#ifndef DAEMON_CONFIG_CHECK_H
#define DAEMON_CONFIG_CHECK_H

#include "daemon/config/config.h"

/* Returns false after saying what is wrong. */
bool config_check(const spcd_config *settings);

#endif
