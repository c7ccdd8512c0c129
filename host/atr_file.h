/*
 * An ATR or XFD file in a drive. A kill never leaves a sector half written, nor a disk half
 * formatted. The file is locked, so that two programs cannot spoil it between them.
 */
#ifndef HOST_ATR_FILE_H
#define HOST_ATR_FILE_H

#include <limits.h>

#include "core/sio/drive.h"

typedef void (*atr_complaint)(const char *format, ...) PRINTF_LIKE(1);

typedef struct atr_file {
    disk_drive drive;
    int file;
    atr_complaint complain;
    char path[PATH_MAX];
    bool is_mounted;   /* by another, which is why it could not be opened */
    char warning[160]; /* from opening it, or empty */
} atr_file;

/* A file that may not be written is a protected disk. On false, it has complained and is closed. */
bool atr_file_open(atr_file *self, const char *path, atr_complaint complain);

/* The same, only to see what it is: this takes no lock and finishes no write. */
bool atr_file_look_at(atr_file *self, const char *path, atr_complaint complain);
void atr_file_close(atr_file *self);

/* Whether `path` leads to the very file that is open, and not to one that has replaced it. */
bool atr_file_is_at(const atr_file *self, const char *path);

#endif
