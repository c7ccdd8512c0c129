#include "daemon/calls/transcript.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/text/atascii.h"
#include "host/memory.h"
#include "host/whole_file.h"

enum {
    KEPT_FOR_THE_END = 256, /* of the size limit */
    LINE_TEXT_SIZE = sizeof "out \n" + TRANSCRIPT_LINE_MAX * (sizeof "\\xNN" - 1),
};

struct transcript {
    int file;
    size_t room;
    bool is_full;
    int error;
    log_limit *complaints;
    bool inward_is_older;
    struct {
        size_t count;
        uint8_t bytes[TRANSCRIPT_LINE_MAX];
    } lines[2]; /* outward and inward */
};

static void put(transcript *self, const char *text) {
    self->room -= size_min(strlen(text), self->room);
    if (self->error == 0 && !whole_file_write(self->file, (const uint8_t *)text, strlen(text))) {
        self->error = errno;
    }
}

static void put_line(transcript *self, bool inward) {
    char text[LINE_TEXT_SIZE];
    int length = sprintf(text, "%s", inward ? "in  " : "out ");
    for (size_t i = 0; i < self->lines[inward].count; i++) {
        uint8_t byte = self->lines[inward].bytes[i];
        if (byte == '\r' || byte == '\n' || byte == '\\') {
            length += sprintf(&text[length], "\\%c",
                              byte == '\r'   ? 'r'
                              : byte == '\n' ? 'n'
                                             : byte);
        } else {
            length += sprintf(&text[length], byte >= ' ' && byte <= '~' ? "%c" : "\\x%02X", byte);
        }
    }
    length += sprintf(&text[length], "\n");
    if (self->lines[inward].count > 0 && !self->is_full) {
        self->is_full = (size_t)length > self->room;
        put(self, self->is_full ? "The transcript reached its size limit here.\n" : text);
    }
    self->lines[inward].count = 0;
}

static bool line_is_whole(const transcript *self, bool inward, uint8_t next) {
    size_t count = self->lines[inward].count;
    uint8_t last = count > 0 ? self->lines[inward].bytes[count - 1] : 0;
    return last == '\r' && next != '\n';
}

/* Each side's lines are kept whole, so that an echo does not cut them into single keys. */
void transcript_add(transcript *self, bool inward, uint8_t byte) {
    if (self->is_full) {
        return;
    }
    if (line_is_whole(self, inward, byte)) {
        put_line(self, inward);
    }
    self->inward_is_older = self->lines[!inward].count == 0 ? inward : self->inward_is_older;
    self->lines[inward].bytes[self->lines[inward].count++] = byte;
    if (byte == '\n' || byte == ATASCII_EOL || self->lines[inward].count == TRANSCRIPT_LINE_MAX) {
        if (line_is_whole(self, !inward, 0)) {
            put_line(self, !inward);
        }
        put_line(self, inward);
        self->inward_is_older = !inward;
    }
}

transcript *transcript_open(const char *folder, size_t size_limit, call_record *record,
                            log_limit *complaints) {
    struct tm local = {0};
    char stamp[RECORD_TIME_SIZE];
    strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", localtime_r(&record->started, &local));
    char *path = must_format("%s/%s-%s-%" PRIu64 ".txt", folder, stamp, record->port, record->id);
    mkdir(folder, S_IRWXU | S_IRGRP | S_IXGRP);
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR | S_IRGRP);
    if (file < 0) {
        log_limited(complaints, "%s: cannot write the transcript %s: %s", record->port, path,
                    strerror(errno));
        free(path);
        return NULL;
    }
    record->transcript = path;
    transcript *self = must_allocate(sizeof *self);
    *self =
        (transcript){.file = file, .room = size_limit - KEPT_FOR_THE_END, .complaints = complaints};
    call_record_time(record, stamp);
    char *heading = must_format("spcd transcript 1\n%s: call %s %s at %s\n", record->port,
                                record->is_incoming ? "from" : "to", record->peer, stamp);
    put(self, heading);
    free(heading);
    return self;
}

void transcript_close(transcript *self, const call_record *record) {
    put_line(self, self->inward_is_older);
    put_line(self, !self->inward_is_older);
    char *ending =
        must_format("Ended after %" PRIu64 " s: %s\n", record->milliseconds / 1000, record->reason);
    put(self, ending);
    free(ending);
    if (self->error != 0) {
        log_limited(self->complaints, "%s: the transcript %s is not whole: %s", record->port,
                    record->transcript, strerror(self->error));
    }
    close(self->file);
    free(self);
}
