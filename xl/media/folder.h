/* A host folder as a DOS 2 directory: its regular files with 8.3 names, in any letter case. */
#ifndef XL_MEDIA_FOLDER_H
#define XL_MEDIA_FOLDER_H

#include <stdio.h>

#include "core/dos/dos_name.h"

enum {
    FOLDER_FILES_MAX = 1024 /* that one name matches; further ones are not seen */
};

typedef struct folder_file {
    dos_name name;
    char host_name[DOS_HOST_NAME_SIZE];
    uint64_t size;
    bool locked;
} folder_file;

typedef struct folder_listing {
    size_t count;
    folder_file files[FOLDER_FILES_MAX]; /* by name */
} folder_listing;

void folder_list(int folder, const dos_name *pattern, folder_listing *listing);

/* The listing as DOS 2 gives it to a program that opens the directory, or NULL with errno. */
FILE *folder_listing_text(const folder_listing *listing);

#endif
