#include "core/sio/drive.h"

#include <string.h>

enum {
    FORMAT = '!',
    FORMAT_ENHANCED = '"',
    GET_CONFIGURATION = 'N',
    SET_CONFIGURATION = 'O',
    PUT = 'P',
    READ = 'R',
    STATUS = 'S',
    WRITE = 'W',

    STATUS_SIZE = 4,
    STATUS_FAILED = 0x04,
    STATUS_PROTECTED = 0x08,
    STATUS_MOTOR_ON = 0x10,
    STATUS_DOUBLE = 0x20,
    STATUS_ENHANCED = 0x80,
    CONTROLLER_SOUND = 0xFF,
    CONTROLLER_PROTECTED = 0xBF,
    FORMAT_TIMEOUT = 0xE0,

    CONFIGURATION_SIZE = 12,
    TRACKS = 40,
    MFM = 4,
    SINGLE_SECTORS = 720,
    ENHANCED_SECTORS = 1040,
};

static unsigned sector_of(const sio_command *command) {
    return command->aux1 | (unsigned)command->aux2 << 8;
}

static bool is_enhanced(const atr_geometry *geometry) {
    return geometry->sector_size == ATR_SHORT_SECTOR && geometry->sector_count == ENHANCED_SECTORS;
}

/* As on a 1050, the plain command formats an enhanced disk in single density. */
static atr_geometry next_format(const disk_drive *drive, uint8_t code) {
    const atr_geometry *now = &drive->geometry;
    if (code == FORMAT_ENHANCED) {
        return (atr_geometry){.sector_size = ATR_SHORT_SECTOR, .sector_count = ENHANCED_SECTORS};
    }
    if (drive->configured.sector_count > 0) {
        return drive->configured;
    }
    return (atr_geometry){.sector_size = now->sector_size,
                          .sector_count = is_enhanced(now) ? SINGLE_SECTORS : now->sector_count};
}

sio_plan drive_plan(const disk_drive *drive, const sio_command *command) {
    unsigned sector = sector_of(command);
    bool exists = sector >= 1 && sector <= drive->geometry.sector_count;
    switch (command->code) {
    case READ:
        return (sio_plan){exists, 0, atr_size_of(&drive->geometry, sector)};
    case PUT:
    case WRITE:
        return (sio_plan){exists, atr_size_of(&drive->geometry, sector), 0};
    case STATUS:
        return (sio_plan){true, 0, STATUS_SIZE};
    case FORMAT:
    case FORMAT_ENHANCED:
        return (sio_plan){true, 0, next_format(drive, command->code).sector_size};
    case GET_CONFIGURATION:
        return (sio_plan){true, 0, CONFIGURATION_SIZE};
    case SET_CONFIGURATION:
        return (sio_plan){true, CONFIGURATION_SIZE, 0};
    default:
        return (sio_plan){0};
    }
}

bool drive_writes(const sio_command *command) {
    uint8_t code = command->code;
    return code == PUT || code == WRITE || code == FORMAT || code == FORMAT_ENHANCED;
}

static void give_status(const disk_drive *drive, uint8_t *data) {
    const atr_geometry *geometry = &drive->geometry;
    data[0] = (uint8_t)(STATUS_MOTOR_ON | (drive->last_failed ? STATUS_FAILED : 0) |
                        (geometry->is_protected ? STATUS_PROTECTED : 0) |
                        (geometry->sector_size > ATR_SHORT_SECTOR ? STATUS_DOUBLE : 0) |
                        (is_enhanced(geometry) ? STATUS_ENHANCED : 0));
    data[1] =
        drive->last_failed && geometry->is_protected ? CONTROLLER_PROTECTED : CONTROLLER_SOUND;
    data[2] = FORMAT_TIMEOUT;
    data[3] = 0;
}

/* Percom's block, whose numbers have their high byte first. An image of no floppy's size is one
 * track. */
static void give_configuration(const atr_geometry *geometry, uint8_t *data) {
    unsigned count = geometry->sector_count;
    unsigned sides = count == 2 * SINGLE_SECTORS ? 2 : 1;
    unsigned tracks = count == sides * SINGLE_SECTORS || is_enhanced(geometry) ? TRACKS : 1;
    unsigned on_a_track = count / sides / tracks;
    bool mfm = geometry->sector_size > ATR_SHORT_SECTOR || is_enhanced(geometry);
    const uint8_t block[CONFIGURATION_SIZE] = {
        (uint8_t)tracks,
        1,
        (uint8_t)(on_a_track >> 8),
        (uint8_t)on_a_track,
        (uint8_t)(sides - 1),
        mfm ? MFM : 0,
        (uint8_t)(geometry->sector_size >> 8),
        (uint8_t)geometry->sector_size,
        0xFF,
    };
    memcpy(data, block, sizeof block);
}

static bool take_configuration(disk_drive *drive, const uint8_t *data) {
    atr_geometry wanted = {
        .sector_size = 256U * data[6] + data[7],
        .sector_count = data[0] * (256U * data[2] + data[3]) * (data[4] + 1U),
        .is_xfd = drive->geometry.is_xfd,
    };
    if (!atr_can_hold(&wanted)) {
        return false;
    }
    drive->configured = wanted;
    return true;
}

static bool format(disk_drive *drive, uint8_t code) {
    atr_geometry blank = next_format(drive, code);
    blank.is_xfd = drive->geometry.is_xfd;
    if (drive->geometry.is_protected || !drive->medium->format(drive, &blank)) {
        return false;
    }
    drive->geometry = blank;
    drive->configured.sector_count = 0;
    return true;
}

static bool run(disk_drive *drive, const sio_command *command, uint8_t *data) {
    const atr_geometry *geometry = &drive->geometry;
    unsigned sector = sector_of(command);
    switch (command->code) {
    case READ:
        memset(data, 0, ATR_SECTOR_MAX);
        return drive->medium->read(drive, atr_offset_of(geometry, sector), data,
                                   atr_size_of(geometry, sector));
    case PUT:
    case WRITE:
        return !geometry->is_protected &&
               drive->medium->write(drive, atr_offset_of(geometry, sector), data,
                                    atr_size_of(geometry, sector));
    case STATUS:
        give_status(drive, data);
        return true;
    case GET_CONFIGURATION:
        give_configuration(drive->configured.sector_count > 0 ? &drive->configured : geometry,
                           data);
        return true;
    case SET_CONFIGURATION:
        return take_configuration(drive, data);
    default:
        memset(data, 0xFF, ATR_SECTOR_MAX); /* an empty list of bad sectors */
        return format(drive, command->code);
    }
}

bool drive_run(disk_drive *drive, const sio_command *command, uint8_t data[ATR_SECTOR_MAX]) {
    drive->last_failed = !run(drive, command, data);
    return !drive->last_failed;
}
