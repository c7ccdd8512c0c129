#include "daemon/printer/spool_marks.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/card/printer_port.h"
#include "host/print_file.h"
#include "host/whole_file.h"

uint8_t spool_marks_note(spool_marks *self, printer_model model, uint8_t note) {
    const model_facts *facts = &MODEL_FACTS[model];
    if (facts->unit == 0) {
        return 0;
    }
    if (note != NOTE_NOTHING) {
        self->status_waits |= note == NOTE_STATUS;
        self->sideways_waits = note < NOTE_STATUS && (note & NOTE_SIDEWAYS);
        self->frame_bytes_left = note < NOTE_STATUS ? note & NOTE_FRAME_BYTES : 0;
    }
    return TRAIT_TAKES_NOTES | facts->unit | (facts->takes_sideways ? TRAIT_SIDEWAYS : 0);
}

/* A full disk must not leave half a line. */
static bool append(int file, const char *text, size_t length) {
    off_t end = lseek(file, 0, SEEK_END);
    if (whole_file_write(file, (const uint8_t *)text, length)) {
        return true;
    }
    int error = errno;
    errno = ftruncate(file, end) == 0 ? error : errno;
    return false;
}

static bool write_head(const spool_marks *self, int *file, const char *job, printer_model model) {
    char head[MARKS_HEAD_MAX];
    if (*file < 0) {
        char *path = print_file_sibling(job, ".marks");
        *file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
        free(path);
    }
    return *file >= 0 && (lseek(*file, 0, SEEK_END) > 0 ||
                          append(*file, head, marks_write_head(head, model, &self->modes)));
}

static bool write_if_due(int file, bool *is_due, mark_kind kind, uint64_t offset) {
    char line[MARK_LINE_MAX];
    *is_due = *is_due && !append(file, line, marks_write_line(line, kind, offset));
    return !*is_due;
}

bool spool_marks_write(spool_marks *self, int *file, const char *job, printer_model model,
                       uint64_t offset, uint8_t byte) {
    if (offset == 0 && (model != MODEL_FX80 || self->modes.size > 0) &&
        !write_head(self, file, job, model)) {
        return false;
    }
    bool is_own_cr = byte == '\r' && self->frame_bytes_left > 0;
    return *file < 0 || (write_if_due(*file, &self->status_waits, MARK_STATUS, offset) &&
                         write_if_due(*file, &self->sideways_waits, MARK_SIDEWAYS, offset) &&
                         write_if_due(*file, &is_own_cr, MARK_CR, offset));
}
