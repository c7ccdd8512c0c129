#include "host/config/values.h"

#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "host/memory.h"

int config_find_word(const char *list, const char *word, size_t length) {
    for (int index = 0; *list != '\0'; index++) {
        size_t size = strcspn(list, CONFIG_SEPARATORS);
        if (size == length && strncasecmp(list, word, length) == 0) {
            return index;
        }
        list += size + strspn(list + size, CONFIG_SEPARATORS);
    }
    return -1;
}

bool config_parse_switch(const char *text, bool *is_on) {
    int index = config_find_word("no yes false true off on 0 1", text, strlen(text));
    *is_on = index % 2 == 1;
    return index >= 0;
}

bool config_parse_number(const char *text, unsigned min, unsigned max, unsigned *number) {
    unsigned long value = strtoul(text, NULL, 10);
    if (*text == '\0' || text[strspn(text, "0123456789")] != '\0' || value < min || value > max) {
        return false;
    }
    *number = (unsigned)value;
    return true;
}

char *config_full_path(const char *text, const char *folder) {
    const char *home = getenv("HOME");
    if (strncmp(text, "~/", 2) == 0 && home != NULL) {
        return must_format("%s%s", home, text + 1);
    }
    bool as_it_is = *text == '\0' || *text == '/';
    return as_it_is ? must_format("%s", text) : must_format("%s/%s", folder, text);
}

char *config_folder_of(const char *file) {
    char *copy = must_format("%s", file ? file : ".");
    const char *folder = dirname(copy);
    char *full = realpath(folder, NULL);
    if (full == NULL) {
        full = must_format("%s", folder);
    }
    free(copy);
    return full;
}
