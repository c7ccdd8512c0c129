#include "core/line/terminal_kind.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const char *terminal_kind_set_type(terminal_kind *self, const char *text) {
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) ||
           (text[length] != '\0' && strchr("-+._", text[length]) != NULL)) {
        length++;
    }
    if (text[length] != '\0' || length > TERMINAL_TYPE_MAX) {
        return "a terminal type is up to 40 letters, digits and hyphens";
    }
    memset(self->type, 0, sizeof self->type);
    memcpy(self->type, text, length);
    return NULL;
}

/* Returns 0 for none. */
static uint8_t read_count(const char **text) {
    char *end = NULL;
    unsigned long count = isdigit((unsigned char)**text) ? strtoul(*text, &end, 10) : 0;
    *text = end != NULL ? end : *text;
    return count <= UINT8_MAX ? (uint8_t)count : 0;
}

const char *terminal_kind_set_size(terminal_kind *self, const char *text) {
    uint8_t columns = 0;
    uint8_t rows = 0;
    if (*text != '\0') {
        columns = read_count(&text);
        if (*text != '\0' && strchr("xX,", *text) != NULL) {
            text++;
            rows = read_count(&text);
        }
        if (columns == 0 || rows == 0 || *text != '\0') {
            return "a size is columns and rows up to 255, as in 80x24";
        }
    }
    self->columns = columns;
    self->rows = rows;
    return NULL;
}

void terminal_kind_fill(terminal_kind *self, const terminal_kind *other) {
    if (self->type[0] == '\0') {
        memcpy(self->type, other->type, sizeof self->type);
    }
    if (self->columns == 0) {
        self->columns = other->columns;
        self->rows = other->rows;
    }
}
