#ifndef DAEMON_BUS_ALTIRRA_DEVICE_H
#define DAEMON_BUS_ALTIRRA_DEVICE_H

#include "daemon/config/config.h"

/* Writes config/spcd.atdevice with this slot, port and model. Returns false, having said why. */
bool altirra_device_write(const spcd_config *settings, FILE *out);

#endif
