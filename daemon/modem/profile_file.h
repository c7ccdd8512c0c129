/*
 * The file that AT&W writes. Version 1 is two lines of text: "spcd modem profile 1", and the AT
 * commands that make the profile from the factory's. Version 2 may also hold NET, +VCID, +TERM and
 * $TTS, and is written only if it does.
 */
#ifndef DAEMON_MODEM_PROFILE_FILE_H
#define DAEMON_MODEM_PROFILE_FILE_H

#include "core/modem/modem_profile.h"

/* With no file, gives the factory's. Both return false, having logged why. */
bool profile_file_read(const char *path, modem_profile *profile);
bool profile_file_write(const char *path, const modem_profile *profile);

/* The modem's other files are named after its profile. With no profile, this is empty too. */
char *profile_file_sibling(const char *profile, const char *ending);

/* Makes or removes the file whose being there says that the modem's guard is on. */
void profile_file_mark_guard(const char *path, bool is_on);

#endif
