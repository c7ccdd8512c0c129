#include "core/dos/dos_name.h"

#include <ctype.h>
#include <string.h>

static const char *parse_field(char *field, size_t width, const char *text) {
    size_t used = 0;
    bool starred = false;
    for (; isalnum((uint8_t)*text) || (*text != '\0' && strchr("_-?*", *text)); text++) {
        if (*text == '*') {
            memset(&field[used], '?', width - used);
            starred = true;
        } else if (!starred && used == width) {
            return NULL;
        } else if (!starred) {
            field[used++] = (char)toupper((uint8_t)*text);
        }
    }
    return text;
}

const char *dos_name_parse(dos_name *name, const char *text) {
    memset(name->letters, ' ', DOS_NAME_LENGTH);
    text = parse_field(name->letters, DOS_STEM, text);
    if (text != NULL && *text == '.') {
        text = parse_field(&name->letters[DOS_STEM], DOS_NAME_LENGTH - DOS_STEM, text + 1);
    }
    return name->letters[0] == ' ' ? NULL : text;
}

bool dos_name_is_wild(const dos_name *name) {
    return memchr(name->letters, '?', DOS_NAME_LENGTH) != NULL;
}

bool dos_name_matches(const dos_name *pattern, const dos_name *name) {
    for (size_t i = 0; i < DOS_NAME_LENGTH; i++) {
        if (pattern->letters[i] != '?' && pattern->letters[i] != name->letters[i]) {
            return false;
        }
    }
    return true;
}

void dos_name_format(const dos_name *name, char out[DOS_HOST_NAME_SIZE]) {
    for (size_t i = 0; i < DOS_NAME_LENGTH; i++) {
        if (name->letters[i] == ' ') {
            continue;
        }
        if (i == DOS_STEM) {
            *out++ = '.';
        }
        *out++ = name->letters[i];
    }
    *out = '\0';
}
