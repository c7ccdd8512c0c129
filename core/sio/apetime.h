/* APETime, the clock of the APE program, which most later serial bus devices copy. */
#ifndef CORE_SIO_APETIME_H
#define CORE_SIO_APETIME_H

#include "core/base/calendar.h"
#include "core/sio/command.h"

enum {
    APETIME_SIZE = 6
};

/* The clock has P6:'s address, so any other command there is for somebody else. */
bool apetime_takes(const sio_command *command);

void apetime_read(wall_clock clock, uint8_t data[APETIME_SIZE]);

#endif
