/*
 * The file that AT&W writes. Version 1 is two lines of text: "spcd modem profile 1", and the AT
 * commands that make the profile from the factory's.
 */
#ifndef DAEMON_PORTS_PROFILE_FILE_H
#define DAEMON_PORTS_PROFILE_FILE_H

#include "core/modem/modem_profile.h"

/* With no file, gives the factory's. Both return false, having logged why. */
bool profile_file_read(const char *path, modem_profile *profile);
bool profile_file_write(const char *path, const modem_profile *profile);

/* Makes or removes the file whose being there says that the modem's guard is on. */
void profile_file_mark_guard(const char *path, bool is_on);

#endif
