#include "host/config/suggest.h"

#include <ctype.h>
#include <string.h>

#include "core/base/base.h"

enum {
    NAME_MAX_LENGTH = 32,
    CLOSE_ENOUGH = 2,
};

/* Levenshtein's, a row at a time. */
static size_t edit_distance(const char *typed, const char *name) {
    size_t length = strnlen(name, NAME_MAX_LENGTH);
    size_t row[NAME_MAX_LENGTH + 1];
    for (size_t j = 0; j <= length; j++) {
        row[j] = j;
    }
    for (; *typed != '\0'; typed++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t replaced = diagonal + (tolower((unsigned char)*typed) != name[j - 1]);
            diagonal = row[j];
            row[j] = size_min(replaced, size_min(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

void suggestion_consider(suggestion *guess, const char *name) {
    size_t distance = edit_distance(guess->typed, name);
    if (distance <= CLOSE_ENOUGH && distance < strlen(name) &&
        (guess->best == NULL || distance < guess->distance)) {
        guess->best = name;
        guess->distance = (unsigned)distance;
    }
}
