/* Runs the configured ROM on the daemon's own 6502, with loopback plugs and a scratch printer. */
#ifndef DAEMON_SERVICE_SELF_TEST_H
#define DAEMON_SERVICE_SELF_TEST_H

#include "daemon/config/config.h"

/* Reports each step on standard output. It opens no port and writes no file. */
bool self_test_run(const spcd_config *settings);

#endif
