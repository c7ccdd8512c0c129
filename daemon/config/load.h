/* Makes the configuration from the defaults, then the file, then --set. */
#ifndef DAEMON_CONFIG_LOAD_H
#define DAEMON_CONFIG_LOAD_H

#include "daemon/config/config.h"

/* `path` may be NULL. Returns NULL, having said what is wrong, where, and how to mend it. */
spcd_config *config_load(const char *path, const char *const *assignments, size_t assignment_count);

#endif
