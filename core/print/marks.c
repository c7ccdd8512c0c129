#include "core/print/marks.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define VERSION "spcmarks 1"

static const char DIGITS[] = "0123456789abcdef";
static const char *const KINDS[] = {"status", "sideways", "cr"};

enum {
    OFFSET_DIGITS_MAX = 15
};

size_t marks_write_head(char text[MARKS_HEAD_MAX], printer_model model, const mode_memory *modes) {
    size_t length =
        (size_t)snprintf(text, MARKS_HEAD_MAX, VERSION "\nmodel %s\n", MODEL_FACTS[model].name);
    if (modes->size > 0) {
        length += (size_t)snprintf(&text[length], MARKS_HEAD_MAX - length, "modes ");
        for (size_t i = 0; i < modes->size; i++) {
            text[length++] = DIGITS[modes->bytes[i] >> 4];
            text[length++] = DIGITS[modes->bytes[i] & 15];
        }
        text[length++] = '\n';
    }
    return length;
}

size_t marks_write_line(char text[MARK_LINE_MAX], mark_kind kind, uint64_t offset) {
    return (size_t)snprintf(text, MARK_LINE_MAX, "%s %" PRIu64 "\n", KINDS[kind], offset);
}

static int digit_of(char character, size_t base) {
    const char *found = memchr(DIGITS, character, base);
    return found != NULL ? (int)(found - DIGITS) : -1;
}

static const char *parse_modes(job_marks *marks, const char *value, size_t length) {
    if (length % 2 != 0 || length > 2 * sizeof marks->modes) {
        return "the modes must be up to 4,096 pairs of digits";
    }
    for (marks->mode_count = 0; marks->mode_count < length / 2; value += 2) {
        int high = digit_of(value[0], 16);
        int low = digit_of(value[1], 16);
        if (high < 0 || low < 0) {
            return "the modes must be hexadecimal, in lower case";
        }
        marks->modes[marks->mode_count++] = (uint8_t)(16 * high + low);
    }
    return NULL;
}

static const char *parse_mark(job_marks *marks, size_t kind, const char *value, size_t length) {
    uint64_t offset = 0;
    for (size_t i = 0; i < length; i++) {
        if (digit_of(value[i], 10) < 0 || i == OFFSET_DIGITS_MAX) {
            return "the offset must be a number";
        }
        offset = 10 * offset + (unsigned)digit_of(value[i], 10);
    }
    if (marks->count > 0 && offset < marks->marks[marks->count - 1].offset) {
        return "the offset is before the last one";
    }
    if (marks->count == marks->capacity) {
        return "there are over 4,000,000 marks";
    }
    marks->marks[marks->count++] = (job_mark){offset & ((1ULL << 56) - 1), kind & 0xFF};
    return NULL;
}

static const char *value_after(const char *word, const char *line, const char *end) {
    size_t length = strlen(word);
    return (size_t)(end - line) > length + 1 && memcmp(line, word, length) == 0 &&
                   line[length] == ' '
               ? &line[length + 1]
               : NULL;
}

static const char *parse_line(job_marks *marks, const char *line, const char *end) {
    const char *value = value_after("model", line, end);
    if (value != NULL) {
        marks->model = model_named(value, (size_t)(end - value));
        return marks->model < PRINTER_MODELS ? NULL : "there is no such model";
    }
    value = value_after("modes", line, end);
    if (value != NULL) {
        return parse_modes(marks, value, (size_t)(end - value));
    }
    for (size_t kind = 0; kind < COUNT_OF(KINDS); kind++) {
        value = value_after(KINDS[kind], line, end);
        if (value != NULL) {
            return parse_mark(marks, kind, value, (size_t)(end - value));
        }
    }
    return "expected model, modes, status, sideways or cr, and a value";
}

const char *marks_parse(job_marks *marks, const char *text, size_t size, size_t *line) {
    marks->model = PRINTER_MODELS;
    marks->mode_count = marks->count = 0;
    const char *fault = NULL;
    const char *end = NULL;
    for (*line = 0; fault == NULL && (end = memchr(text, '\n', size)) != NULL; text = end + 1) {
        size_t length = (size_t)(end - text);
        size -= length + 1;
        length -= length > 0 && end[-1] == '\r';
        if (++*line > 1) {
            fault = parse_line(marks, text, &text[length]);
        } else if (length != strlen(VERSION) || memcmp(text, VERSION, length) != 0) {
            fault = "expected " VERSION "; a newer spcd may have made it";
        }
    }
    return fault;
}
