/* The files that a user's path names. Its parts are divided by / or >, and may have * and ?. */
#ifndef TOOLS_SPCDISK_SELECTION_H
#define TOOLS_SPCDISK_SELECTION_H

#include "tools/spcdisk/image.h"

#define PATH_DIVIDERS "/>\\:"

typedef struct selection {
    size_t count;
    const dos_file *files[VOLUME_FILES_MAX];
} selection;

/* For the caller to free; or NULL, having named a path that matches nothing. None means the root.
 */
selection *selection_make(const disk_image *image, char **paths, int count);

const char *path_without_drive(const char *path); /* D1:NAME is NAME */

/* Whether `file` is `top`, or lies somewhere under it. */
bool is_within(const dos_file *file, const dos_file *top);

#endif
