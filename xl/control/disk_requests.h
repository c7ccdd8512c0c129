/* The requests that touch the disks. Each waits for a moment when none is being written. */
#ifndef XL_CONTROL_DISK_REQUESTS_H
#define XL_CONTROL_DISK_REQUESTS_H

#include "xl/control/client.h"

void disk_request_list(control_client *client);
void disk_request_change(control_client *client); /* "N PATH" mounts, and "N" unmounts */
void disk_request_backup(control_client *client);

#endif
