/* Tells a BASIC listing, whose strings hold ATASCII, from a job that is meant for an Epson. */
#include "core/print/internal.h"
#include "core/text/atascii.h"

#include <string.h>

enum {
    LAST_LINE_NUMBER = 32767,
    ENOUGH_LINES = 200,
};

/* ESC may stand in a string or a remark; before either, it is a command for the printer. */
static bool is_statement(const uint8_t *text, size_t length) {
    size_t plain = 0;
    while (plain < length && text[plain] != '"' && text[plain] >= ' ' && text[plain] < ASCII_DEL) {
        plain++;
    }
    bool starts_well = length > 0 && ((text[0] >= 'A' && text[0] <= 'Z') || text[0] == '?');
    return starts_well && (plain == length || text[plain] == '"' ||
                           memmem(text, plain, "REM ", 4) || memmem(text, plain, "DATA ", 5));
}

/* Returns the line's number, or -1 if it is no line of BASIC. */
static long line_number(const uint8_t *line, size_t length) {
    long number = 0;
    size_t digits = 0;
    for (; digits < length && line[digits] >= '0' && line[digits] <= '9' &&
           number <= LAST_LINE_NUMBER;
         digits++) {
        number = number * 10 + (line[digits] - '0');
    }
    bool numbered =
        digits > 0 && digits < length && line[digits] == ' ' && number <= LAST_LINE_NUMBER;
    return numbered && is_statement(&line[digits + 1], length - digits - 1) ? number : -1;
}

bool fx80_is_basic_listing(const uint8_t *bytes, size_t count) {
    int ending = memchr(bytes, ATASCII_EOL, count) ? ATASCII_EOL : ASCII_CR;
    long last = -1;
    unsigned good = 0;
    unsigned bad = 0;
    for (const uint8_t *end;
         good + bad < ENOUGH_LINES && (end = memchr(bytes, ending, count)) != NULL;) {
        size_t length = (size_t)(end - bytes);
        long number = length == 0 ? last : line_number(bytes, length);
        if (length > 0 && number <= last && good == 0) {
            return false;
        }
        good += number > last;
        bad += length > 0 && number <= last;
        last = number > last ? number : last;
        bytes += length + 1;
        count -= length + 1;
    }
    /* A graphics character with CR's code breaks a line in two, so a few may be amiss. */
    return good > 0 && 4 * bad < good;
}
