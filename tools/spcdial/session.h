/* One run of the terminal: it sets the modem up, dials, and carries the call. */
#ifndef TOOLS_SPCDIAL_SESSION_H
#define TOOLS_SPCDIAL_SESSION_H

#include "tools/spcdial/atari.h"

/* With no number, the user talks to the modem. `signals` is a signalfd. Returns the exit status. */
int session_run(dial_atari *atari, const char *number, bool is_atascii, int signals);

#endif
