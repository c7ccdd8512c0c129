/* Reads an INI file as people save it, and hands over each assignment. */
#ifndef HOST_CONFIG_INI_FILE_H
#define HOST_CONFIG_INI_FILE_H

#include "core/base/base.h"

enum {
    INI_FILE_MAX = 1024 * 1024
};

typedef struct ini_assignment {
    const char *origin; /* FILE:LINE */
    const char *section, *key, *value;
    bool cut_at_comment; /* the value had no quotes, and " ;" or " #" ended it */
} ini_assignment;

/* Returns false after saying what is wrong with an assignment. */
typedef bool (*ini_assigner)(void *context, const ini_assignment *assignment);

/* Returns false after saying what is wrong. It goes on past a bad line, to report them all. */
bool ini_file_read(const char *path, ini_assigner assign, void *context);

#endif
