#include "host/print_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "host/memory.h"
#include "host/whole_file.h"

enum {
    MARKS_FILE_MAX = MARKS_HEAD_MAX + MARKS_MAX * MARK_LINE_MAX
};

char *print_file_sibling(const char *job, const char *ending) {
    static const char OPEN[] = ".prn.part";
    size_t length = strlen(job);
    const char *dot = strrchr(job, '.');
    if (length >= strlen(OPEN) && strcmp(&job[length - strlen(OPEN)], OPEN) == 0) {
        length -= strlen(OPEN);
    } else if (dot != NULL && strchr(dot, '/') == NULL) {
        length = (size_t)(dot - job);
    }
    return must_format("%.*s%s", (int)length, job, ending);
}

void print_file_remove_sibling(const char *job, const char *ending) {
    char *path = print_file_sibling(job, ending);
    remove(path);
    free(path);
}

static char *parse_marks(const char *path, const char *text, size_t size, job_marks **marks) {
    size_t lines = 0;
    for (size_t i = 0; i < size && lines < MARKS_MAX; i++) {
        lines += text[i] == '\n';
    }
    *marks = must_allocate(sizeof **marks + lines * sizeof(job_mark));
    (*marks)->marks = (job_mark *)(*marks + 1);
    (*marks)->capacity = lines;
    size_t line = 0;
    const char *fault = marks_parse(*marks, text, size, &line);
    return fault != NULL ? must_format("%s:%zu: %s", path, line, fault) : NULL;
}

char *print_file_load_marks(const char *job, job_marks **marks) {
    char *path = print_file_sibling(job, ".marks");
    size_t size = 0;
    uint8_t *text = whole_file_read(path, MARKS_FILE_MAX, &size);
    char *fault = NULL;
    *marks = NULL;
    if (text != NULL) {
        fault = parse_marks(path, (const char *)text, size, marks);
    } else if (errno != ENOENT && errno != ENOTDIR) {
        fault = must_format("cannot read %s: %s", path, strerror(errno));
    }
    free(text);
    free(path);
    return fault;
}

void print_file_run(engine *printer, FILE *file, uint64_t size, uint8_t *buffer) {
    size_t held = 0;
    rewind(file);
    for (bool at_end = false; !at_end && printer->failure == ENGINE_SOUND;) {
        size_t wanted = size < PRINT_BUFFER_SIZE - held ? (size_t)size : PRINT_BUFFER_SIZE - held;
        size_t count = fread(&buffer[held], 1, wanted, file);
        size -= count;
        held += count;
        at_end = size == 0 || count < wanted;
        size_t used = engine_print(printer, buffer, held, at_end);
        memmove(buffer, &buffer[used], held -= used);
    }
    engine_finish(printer);
}
