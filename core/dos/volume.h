/*
 * The files of a disk image that lies in memory: DOS 2, MyDOS or SpartaDOS.
 *
 * Opening it follows every file to its end, and notes whose each sector is. So no later step can
 * loop, and the sound files of a damaged disk can still be read. A change that fails may leave the
 * image half changed: throw it away.
 */
#ifndef CORE_DOS_VOLUME_H
#define CORE_DOS_VOLUME_H

#include "core/base/calendar.h"
#include "core/dos/dos_name.h"
#include "core/sio/atr.h"

enum {
    VOLUME_FILES_MAX = 65536,
    VOLUME_DEPTH_MAX = 16,
    VOLUME_FILE_SIZE_MAX = 0xFFFFFF,
    VOLUME_PATH_SIZE = (VOLUME_DEPTH_MAX + 1) * DOS_SAFE_NAME_SIZE,
    VOLUME_ERROR_SIZE = VOLUME_PATH_SIZE + 200,
};

typedef enum volume_format {
    FORMAT_DOS2,
    FORMAT_MYDOS,
    FORMAT_SPARTADOS,
} volume_format;

/* Or a folder. */
typedef struct dos_file {
    dos_name name;
    bool is_folder, is_locked, is_removed;
    bool is_on_free_sectors;       /* so it can be read, until DOS writes over it */
    uint8_t flags;                 /* as in its entry */
    const struct dos_file *folder; /* NULL for the root */
    unsigned slot;                 /* in that folder */
    unsigned first;                /* sector */
    uint32_t size;
    calendar_time date; /* its year is 0 if there is none */
    const char *damage; /* NULL, or what is wrong with it */
} dos_file;

typedef struct volume {
    atr_geometry geometry;
    uint8_t *image; /* with its header */
    volume_format format;
    const struct file_system *system;
    unsigned last_sector; /* that the map of free sectors has */
    unsigned next_free;
    uint8_t serial_number; /* for a new disk: SpartaDOS tells two of one name apart by it */
    uint8_t owned[(ATR_SECTORS_MAX + 1) / 8];
    char error[VOLUME_ERROR_SIZE];
    size_t file_count;
    dos_file files[VOLUME_FILES_MAX]; /* the root is first, and a folder is before its files */
} volume;

/* Set `geometry` and `image` first. On false or NULL from any of these, `error` says why. */
bool volume_open(volume *self);
bool volume_make(volume *self, volume_format format); /* on a blank image; it is then open */

const char *volume_format_name(const volume *self);
unsigned volume_free_sectors(const volume *self);
void volume_path(const dos_file *file, char path[VOLUME_PATH_SIZE]); /* of safe names, with / */
const dos_file *volume_find(const volume *self, const dos_file *folder, const dos_name *name);

bool volume_read(volume *self, const dos_file *file, uint8_t *bytes); /* `size` of them */

/* Ask before any change. */
bool volume_is_sound(volume *self);

/* Takes `name`, `is_folder`, `folder`, `size` and `date` from `wanted`, and replaces a file of that
 * name. */
const dos_file *volume_add(volume *self, const dos_file *wanted, const uint8_t *bytes);
bool volume_remove(volume *self, const dos_file *file); /* a folder must be empty */

#endif
