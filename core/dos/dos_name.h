/* DOS 2 file names: eight characters and three, held as eleven with blanks, in upper case. */
#ifndef CORE_DOS_DOS_NAME_H
#define CORE_DOS_DOS_NAME_H

#include "core/base/base.h"

enum {
    DOS_STEM = 8,
    DOS_NAME_LENGTH = 11,
    DOS_HOST_NAME_SIZE = DOS_NAME_LENGTH + 2,
    DOS_SAFE_NAME_SIZE = 3 * DOS_NAME_LENGTH + 2,
};

typedef struct dos_name {
    char letters[DOS_NAME_LENGTH]; /* ? stands for any */
} dos_name;

/*
 * Reads a name of letters, digits, _ and -, with the wildcards * and ?. Returns the text after
 * it, or NULL if it is empty or too long. So no name can lead out of a folder.
 */
const char *dos_name_parse(dos_name *name, const char *text);

bool dos_name_is_wild(const dos_name *name);
bool dos_name_matches(const dos_name *pattern, const dos_name *name);
void dos_name_format(const dos_name *name, char out[DOS_HOST_NAME_SIZE]);

/*
 * For a name from a disk, which may hold any bytes. All but letters, digits, _, - and @ are written
 * as %XX, so it is never empty, "." or "..", and has no slash.
 */
void dos_name_format_safely(const dos_name *name, char out[DOS_SAFE_NAME_SIZE]);

/* Whether it has only letters, digits and these others. */
bool dos_name_has_only(const dos_name *name, const char *others);

#endif
