#include "host/config/ini_file.h"

#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host/config/text_file.h"
#include "host/log.h"
#include "host/memory.h"

#define BLANKS " \t"

/*
 * inih cuts lines at 200 bytes, joins an indented line to the one before, and knows no quotes. So
 * it is given each line without its indentation and only up to the "=", and the value is read here.
 */
typedef struct reading {
    const char *path;
    char *rest;
    unsigned line_number;
    char *value;
    ini_assigner assign;
    void *context;
    bool failed;
} reading;

static void complain(reading *r, const char *what) {
    log_plain("%s:%u: %s", r->path, r->line_number, what);
    r->failed = true;
}

static bool is_comment_or_nothing(const char *text) {
    return strchr(";#", text[strspn(text, BLANKS)]) != NULL;
}

/* A colon can stand for "=", but not the one in a name such as "Floor 13: Node 1 = host". */
static size_t key_length(const char *line) {
    size_t length = strcspn(line, "=:");
    const char *equals = strstr(line, " = ");
    bool has_words = line[length] == ':' && length > 1 && memchr(line, ' ', length - 1) != NULL &&
                     line[length - 1] != ' ';
    return has_words && equals != NULL ? (size_t)(equals + 1 - line) : length;
}

/* Returns how much of the line is for inih. */
static size_t split_line(reading *r, char *line) {
    if (is_comment_or_nothing(line)) {
        return 0;
    }
    size_t head = *line == '[' ? strcspn(line, "]") : key_length(line);
    if (line[head] == '\0') {
        complain(r, *line == '[' ? "the section's ] is missing"
                                 : "expected KEY = VALUE or [SECTION]; a value has one line");
        return 0;
    }
    r->value = &line[head + 1];
    if (*line == '[' && !is_comment_or_nothing(r->value)) {
        complain(r, "there is text after the section's ]; put each key on a line of its own");
    }
    return head + 1;
}

static char *next_line(char *out, int capacity, void *stream) {
    reading *r = stream;
    if (r->rest == NULL) {
        return NULL;
    }
    char *line = text_file_trim(strsep(&r->rest, "\n"));
    r->line_number++;
    size_t length = split_line(r, line);
    if (length > 1 && *line != '[') {
        line[length - 1] = '\0';
        for (char *colon = line; (colon = strchr(colon, ':')) != NULL;) {
            *colon = ' ';
        }
        length = (size_t)snprintf(out, (size_t)capacity, "%s=", text_file_trim(line));
    } else {
        snprintf(out, (size_t)capacity, "%.*s", (int)length, line);
    }
    if (length + 2 >= (size_t)capacity) {
        complain(r, "the name is too long for a key or a section");
        *out = '\0';
    }
    return out;
}

/* Inside quotes, the quote character is written twice. Returns NULL if they do not close. */
static char *unquote(char *text) {
    char quote = *text;
    char *out = text;
    for (const char *in = text + 1; *in != '\0'; in++) {
        if (*in == quote && *++in != quote) {
            *out = '\0';
            return is_comment_or_nothing(in) ? text : NULL;
        }
        *out++ = *in;
    }
    return NULL;
}

static bool cut_comment(char *text) {
    for (char *c = text; *c != '\0'; c++) {
        if (strchr(BLANKS, *c) != NULL && (c[1] == ';' || c[1] == '#')) {
            *c = '\0';
            return true;
        }
    }
    return false;
}

static int on_key(void *user, const char *section, const char *key, const char *empty) {
    reading *r = user;
    (void)empty;
    char *start = r->value + strspn(r->value, BLANKS);
    char *origin = must_format("%s:%u", r->path, r->line_number);
    char *section_name = must_format("%s", section);
    ini_assignment assignment = {
        .origin = origin, .section = text_file_trim(section_name), .key = key};
    if (*start == '"' || *start == '\'') {
        assignment.value = unquote(start);
    } else {
        assignment.cut_at_comment = cut_comment(r->value);
        assignment.value = text_file_trim(r->value);
    }
    if (assignment.value == NULL) {
        complain(r, "a value that starts with a quote must end with the same one");
    } else if (!r->assign(r->context, &assignment)) {
        r->failed = true;
    }
    free(section_name);
    free(origin);
    return 1;
}

bool ini_file_read(const char *path, ini_assigner assign, void *context) {
    char *text = text_file_read(path, INI_FILE_MAX);
    if (text == NULL) {
        return false;
    }
    reading r = {.path = path, .rest = text, .assign = assign, .context = context};
    int bad_line = ini_parse_stream(next_line, &r, on_key, &r);
    if (bad_line != 0) {
        r.line_number = (unsigned)bad_line;
        complain(&r, "expected KEY = VALUE or [SECTION]");
    }
    free(text);
    return !r.failed;
}
