#include "core/dos/dos_name.h"

#include <ctype.h>
#include <stdio.h>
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

static char *format_field(const char *field, size_t width, size_t least, char *out) {
    while (width > least && field[width - 1] == ' ') {
        width--;
    }
    for (size_t i = 0; i < width; i++) {
        uint8_t c = (uint8_t)field[i];
        bool is_plain = isalnum(c) || c == '_' || c == '@' || (c == '-' && i > 0);
        out += snprintf(out, sizeof "%XX", is_plain ? "%c" : "%%%02X", c);
    }
    return out;
}

void dos_name_format_safely(const dos_name *name, char out[DOS_SAFE_NAME_SIZE]) {
    char *dot = format_field(name->letters, DOS_STEM, 1, out);
    char *end = format_field(&name->letters[DOS_STEM], DOS_NAME_LENGTH - DOS_STEM, 0, dot + 1);
    *dot = end > dot + 1 ? '.' : '\0';
}

bool dos_name_has_only(const dos_name *name, const char *others) {
    for (size_t i = 0; i < DOS_NAME_LENGTH; i++) {
        char c = name->letters[i];
        if (!isalnum((uint8_t)c) && c != ' ' && (c == '\0' || strchr(others, c) == NULL)) {
            return false;
        }
    }
    return true;
}
