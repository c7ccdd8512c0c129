#include "host/default_sockets.h"

#include <unistd.h>

const char *default_spcd_socket(void) {
    return access("spcd.sock", F_OK) == 0 ? "spcd.sock" : SERVICE_SPCD_SOCKET;
}

const char *default_spcxl_socket(void) {
    return access("spcxl.sock", F_OK) == 0 ? "spcxl.sock" : "/run/spcd-board/spcxl.sock";
}
