/* The password's file: the line "spcweb password 1", and a line with its hash as crypt(3) has it.
 */
#ifndef TOOLS_SPCWEB_SYSOP_PASSWORD_H
#define TOOLS_SPCWEB_SYSOP_PASSWORD_H

#include "core/base/base.h"

enum {
    PASSWORD_MIN = 8,
    PASSWORD_MAX = 200,
    PASSWORD_HASH_SIZE = 256,
};

/* The hash is empty if there is no such file, or `path` is NULL. Returns NULL, or what is wrong. */
const char *password_read(const char *path, char hash[PASSWORD_HASH_SIZE]);

/* Returns false with errno. */
bool password_write(const char *path, const char *password);

bool password_matches(const char *hash, const char *password); /* slow on purpose */

#endif
