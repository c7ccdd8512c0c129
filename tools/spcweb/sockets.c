#include "tools/spcweb/sockets.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/config/values.h"
#include "host/default_sockets.h"
#include "host/memory.h"

static bool exists(const char *path) {
    return access(path, F_OK) == 0;
}

static const char *spcd_path(const web_settings *settings) {
    return settings->spcd_socket != NULL ? settings->spcd_socket : default_spcd_socket();
}

char *sockets_spcd(const web_settings *settings) {
    return must_format("%s", spcd_path(settings));
}

char *sockets_door(const web_settings *settings) {
    return must_format("%s.%s", spcd_path(settings), settings->port);
}

/* The service's Atari goes only with the service's card. */
char *sockets_spcxl(const web_settings *settings) {
    if (settings->xl_socket != NULL || strcmp(spcd_path(settings), SERVICE_SPCD_SOCKET) == 0) {
        return must_format("%s", settings->xl_socket != NULL ? settings->xl_socket
                                                             : default_spcxl_socket());
    }
    char *folder = config_folder_of(spcd_path(settings));
    char *beside = must_format("%s/spcxl.sock", folder);
    free(folder);
    if (exists(beside) || !exists("spcxl.sock")) {
        return beside;
    }
    free(beside);
    return must_format("spcxl.sock");
}
