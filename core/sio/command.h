/* A command to a device of the serial bus, however it gets there. */
#ifndef CORE_SIO_COMMAND_H
#define CORE_SIO_COMMAND_H

#include "core/base/base.h"

enum {
    SIO_FIRST_DISK = 0x31,
    SIO_DISKS = 8,
    SIO_PRINTER = 0x40,
    SIO_FIRST_SERIAL = 0x50,
    SIO_BAUD = 19200,
    SIO_MILLISECOND = 1790, /* in cycles */
};

/* What SIOV returns. */
enum {
    SIO_SUCCESS = 0x01,
    SIO_TIMEOUT = 0x8A,
    SIO_REFUSED = 0x8B,
    SIO_BAD_CHECKSUM = 0x8F,
    SIO_FAILED = 0x90,
};

typedef enum sio_outcome {
    SIO_OUTCOME_NONE,
    SIO_OUTCOME_PENDING,
    SIO_OUTCOME_COMPLETE,
    SIO_OUTCOME_ERROR,
} sio_outcome;

typedef struct sio_command {
    uint8_t device, code, aux1, aux2;
} sio_command;

/* Whether the device takes a command, and the size of its data frame, which goes one way or none.
 */
typedef struct sio_plan {
    bool accepted;
    size_t to_device, from_device;
} sio_plan;

#endif
