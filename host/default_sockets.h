/* Where a client looks for spcd and spcxl: in the current folder, or else at the service's. */
#ifndef HOST_DEFAULT_SOCKETS_H
#define HOST_DEFAULT_SOCKETS_H

#define SERVICE_SPCD_SOCKET "/run/spcd/spcd.sock"

const char *default_spcd_socket(void);
const char *default_spcxl_socket(void);

#endif
