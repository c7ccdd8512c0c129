/* A disk image, read whole into memory and locked. Nothing reaches the file until it is saved. */
#ifndef TOOLS_SPCDISK_IMAGE_H
#define TOOLS_SPCDISK_IMAGE_H

#include "core/dos/volume.h"
#include "host/atr_file.h"

typedef struct disk_image {
    const char *name; /* as the user gave it */
    atr_file file;
    bool is_open;
    size_t size;
    volume *volume;
} disk_image;

/* Each returns false, having said why. Close the image either way. */
bool image_open(disk_image *self, const char *path, bool to_change);
bool image_save(disk_image *self);
bool image_create(disk_image *self, const char *path, const atr_geometry *geometry,
                  volume_format format);
void image_close(disk_image *self);

/* Both report a failure, and return false. The second gives the volume's error. */
bool complain(const char *format, ...) PRINTF_LIKE(1);
bool image_fail(const disk_image *self);

#endif
