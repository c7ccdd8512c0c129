/* Writes JOB.marks, from the notes that the printer gets. An FX-80's job in its first modes has
 * none. */
#ifndef DAEMON_PRINTER_SPOOL_MARKS_H
#define DAEMON_PRINTER_SPOOL_MARKS_H

#include "core/print/marks.h"

typedef struct spool_marks {
    mode_memory modes; /* that the next job begins in */
    bool status_waits, sideways_waits;
    unsigned frame_bytes_left;
} spool_marks;

/* Returns the printer's traits. */
uint8_t spool_marks_note(spool_marks *self, printer_model model, uint8_t note);

/*
 * Call it before each byte is written. `file` starts as -1 for a job, and is the caller's to close.
 * Returns false with errno, and can then be called again.
 */
bool spool_marks_write(spool_marks *self, int *file, const char *job, printer_model model,
                       uint64_t offset, uint8_t byte);

static inline void spool_marks_written(spool_marks *self) {
    self->frame_bytes_left -= self->frame_bytes_left > 0;
}

#endif
