/* A disk drive of any density: what it does for each command. */
#ifndef CORE_SIO_DRIVE_H
#define CORE_SIO_DRIVE_H

#include "core/sio/atr.h"
#include "core/sio/command.h"

typedef struct disk_drive disk_drive;

/* The image. Each returns false on failure; `format` replaces it with a blank one. */
typedef struct disk_medium_ops {
    bool (*read)(disk_drive *drive, uint32_t offset, uint8_t *bytes, size_t count);
    bool (*write)(disk_drive *drive, uint32_t offset, const uint8_t *bytes, size_t count);
    bool (*format)(disk_drive *drive, const atr_geometry *geometry);
} disk_medium_ops;

struct disk_drive {
    const disk_medium_ops *medium;
    atr_geometry geometry;
    atr_geometry configured; /* for the next format, unless it has no sectors */
    bool last_failed;
};

sio_plan drive_plan(const disk_drive *drive, const sio_command *command);

bool drive_writes(const sio_command *command); /* whether it changes the disk */

/* For an accepted command. `data` is its data frame, which is filled even on failure. */
bool drive_run(disk_drive *drive, const sio_command *command, uint8_t data[ATR_SECTOR_MAX]);

#endif
