#include "daemon/config/words.h"

#include <stdlib.h>
#include <string.h>

#include "host/memory.h"

#define BLANKS " \t"

char **words_split(const char *text) {
    size_t length = strlen(text);
    size_t most = length / 2 + 2;
    char **words = must_allocate(most * sizeof *words + length + 1);
    char *out = (char *)&words[most];
    char quote = '\0';
    for (size_t count = 0; *(text += strspn(text, BLANKS)) != '\0'; out++) {
        words[count++] = out;
        for (; *text != '\0' && (quote != '\0' || strchr(BLANKS, *text) == NULL); text++) {
            if (quote == '\0' && (*text == '"' || *text == '\'')) {
                quote = *text;
            } else if (*text == quote) {
                quote = '\0';
            } else {
                *out++ = *text;
            }
        }
    }
    if (quote != '\0') {
        free(words);
        return NULL;
    }
    return words;
}
