/*
 * DOS 2's file commands on a host folder: D: of the built-in OS, or H: of any other. Bytes are
 * stored unchanged, except that H6: has the host's line ends.
 */
#ifndef XL_MEDIA_HOST_DISK_H
#define XL_MEDIA_HOST_DISK_H

#include "core/machine/machine.h"
#include "xl/media/folder.h"

typedef struct host_disk {
    int folder; /* -1 for none */
    bool told_of_no_folder;
    FILE *files[IOCB_COUNT];
    bool writing[IOCB_COUNT]; /* stdio needs a seek between a write and a read */
    bool converts[IOCB_COUNT];
    folder_listing found;
} host_disk;

/* `path` may be NULL. Returns false, having said why. Close the disk either way. */
bool host_disk_open(host_disk *disk, const char *path);

/* Returns false, having said why, if a file that was left open could not be saved. */
bool host_disk_close(host_disk *disk);

/* For a cold start. As host_disk_close. */
bool host_disk_close_files(host_disk *disk);

/* Takes and gives a byte in the CPU's A, and returns the CIO status. */
uint8_t host_disk_serve(host_disk *disk, xl_machine *machine, os_handler_entry entry);

#endif
