/* What spcdisk does with an open image. Each returns false, having said why. */
#ifndef TOOLS_SPCDISK_COMMANDS_H
#define TOOLS_SPCDISK_COMMANDS_H

#include "tools/spcdisk/selection.h"

typedef struct order {
    char **names;
    int count;
    const char *to; /* may be NULL */
    bool is_text, forces, is_recursive;
} order;

bool command_list(disk_image *image, const order *o);
bool command_get(disk_image *image, const order *o);
bool command_put(disk_image *image, const order *o);
bool command_remove(disk_image *image, const order *o);

/* Refuses a locked file, unless the order forces it. */
bool may_change(const disk_image *image, const dos_file *file, const order *o);

#endif
