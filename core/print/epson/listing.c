/* Tells a line of a BASIC listing, whose strings hold ATASCII, from one that is meant for an Epson.
 */
#include <string.h>

#include "core/print/epson/epson.h"
#include "core/text/atascii.h"

enum {
    STATEMENT_MAX = 512,
    NUMBER_DIGITS = 5,
    DRAWN_COLUMNS_MAX = 24, /* of one character */
};

/* Enough to know a listing's first line by. */
static const char *const KEYWORDS[] = {
    "REM",     "PRINT",    "?",    "LPRINT", "DIM",   "GRAPHICS", "POKE",     "FOR",   "IF",
    "GOSUB",   "GOTO",     "OPEN", "CLOSE",  "DATA",  "TRAP",     "SETCOLOR", "INPUT", "READ",
    "RESTORE", "POSITION", "CLR",  "COLOR",  "SOUND", "XIO",      "LET",
};

typedef struct text {
    const uint8_t *at, *end;
} text;

static size_t skip(text *t, const char *set) {
    const uint8_t *start = t->at;
    while (t->at < t->end && *t->at != 0 && strchr(set, *t->at) != NULL) {
        t->at++;
    }
    return (size_t)(t->at - start);
}

static bool skip_line_number(text *t) {
    skip(t, " ");
    size_t digits = skip(t, "0123456789");
    return digits > 0 && digits <= NUMBER_DIGITS && skip(t, " ") > 0 && t->at < t->end &&
           ((*t->at >= 'A' && *t->at <= 'Z') || *t->at == '?' || *t->at == '-' || *t->at == '#');
}

static bool starts_with(text t, const char *word) {
    size_t length = strlen(word);
    return (size_t)(t.end - t.at) > length && memcmp(t.at, word, length) == 0 &&
           (t.at[length] == ' ' || t.at[length] == '"');
}

static bool is_surely_basic(text t) {
    for (size_t i = 0; i < COUNT_OF(KEYWORDS); i++) {
        if (starts_with(t, KEYWORDS[i])) {
            return true;
        }
    }
    skip(&t, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789$(),");
    return skip(&t, "=") == 1;
}

/* Ctrl-M has CR's code. In a string it is that character, if the string is then closed. */
static bool is_ctrl_m(text after) {
    const uint8_t *quote = memchr(after.at, '"', (size_t)(after.end - after.at));
    return quote != NULL && *after.at != ASCII_LF &&
           !memchr(after.at, ATASCII_EOL, (size_t)(quote - after.at)) && !skip_line_number(&after);
}

/* A lister draws a character so. In a program's own string, the quote would come before the dots.
 */
static bool draws_a_character(text t) {
    return t.end - t.at > 4 && t.at[0] == ASCII_ESC && (t.at[1] == 'K' || t.at[1] == 'L') &&
           t.at[2] > 0 && t.at[2] <= DRAWN_COLUMNS_MAX && t.at[3] == 0 && t.at[4] != '"' &&
           t.end - t.at > 4 + t.at[2];
}

size_t fx80_statement_length(const uint8_t *bytes, size_t count, bool follows_one) {
    text t = {bytes, bytes + size_min(count, STATEMENT_MAX)};
    if (!skip_line_number(&t) || !(follows_one || is_surely_basic(t))) {
        return 0;
    }
    bool quoted = false;
    bool remark = false;
    for (; t.at < t.end && *t.at != ATASCII_EOL; t.at++) {
        uint8_t byte = *t.at;
        bool ends = byte == ASCII_CR
                        ? !(quoted && is_ctrl_m((text){t.at + 1, t.end}))
                        : byte == ASCII_LF && !quoted &&
                              (!remark || !memchr(t.at, ASCII_CR, (size_t)(t.end - t.at)));
        if (ends) {
            break;
        }
        remark |= !quoted && (starts_with(t, "REM") || starts_with(t, "DATA"));
        quoted ^= byte == '"' && !remark;
        if ((!quoted && !remark && (byte < ' ' || byte >= ASCII_DEL)) || draws_a_character(t)) {
            return 0; /* a command for the printer */
        }
    }
    return (size_t)(t.at - bytes);
}
