/* What an 850 sends to a computer that boots it: a poll's answer, a loader, and the R: handler. */
#ifndef CORE_SIO_BOOT850_H
#define CORE_SIO_BOOT850_H

#include "core/sio/command.h"

enum {
    BOOT850_GET_HANDLER = '&',
    BOOT850_HANDLER_SIZE = 0x620,
    BOOT850_DOWNLOAD_SIZE = BOOT850_HANDLER_SIZE + BOOT850_HANDLER_SIZE / 8,
};

/* For R1:'s three boot commands; and for D1:'s status and reads, when it stands in for a disk. */
sio_plan boot850_plan(const sio_command *command);
void boot850_run(const sio_command *command, uint8_t data[BOOT850_DOWNLOAD_SIZE]);

#endif
