/* Keeps the record of a call: for spcctl calls, `on_call` and the transcript. */
#ifndef DAEMON_PORTS_CALL_NOTES_H
#define DAEMON_PORTS_CALL_NOTES_H

#include "daemon/ports/call.h"

/* The caller rings the Atari. If it gets no further, it is listed as missed. */
void call_note_ringing(call *self);

/* The call is put through to the Atari. `dialled` is empty unless the modem dialled it. */
void call_note_beginning(call *self, const char *dialled);

void call_note_end(call *self, const char *reason);

/* Its record as it stands now. */
call_record call_record_now(const call *self);

#endif
