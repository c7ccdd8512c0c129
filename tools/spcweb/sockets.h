/* Where spcd's and spcxl's sockets are. It is asked at each use, as they may start after spcweb. */
#ifndef TOOLS_SPCWEB_SOCKETS_H
#define TOOLS_SPCWEB_SOCKETS_H

#include "tools/spcweb/settings.h"

/* All are for the caller to free. */
char *sockets_spcd(const web_settings *settings);
char *sockets_door(const web_settings *settings);
char *sockets_spcxl(const web_settings *settings);

#endif
