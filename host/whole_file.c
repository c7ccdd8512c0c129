#include "host/whole_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/memory.h"

uint8_t *whole_file_read(const char *path, size_t limit, size_t *size) {
    FILE *file = fopen(path, "rbe");
    *size = 0;
    if (file == NULL) {
        return NULL;
    }
    uint8_t *bytes = must_allocate(limit + 1);
    *size = fread(bytes, 1, limit + 1, file);
    int error = errno;
    if (ferror(file)) {
        free(bytes);
        bytes = NULL;
    }
    fclose(file);
    errno = error;
    return bytes;
}

bool whole_file_write(int descriptor, const uint8_t *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = write(descriptor, &bytes[done], size - done);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        done += count < 0 ? 0 : (size_t)count;
    }
    return true;
}

bool whole_file_replace(const char *path, const char *text) {
    char *draft = must_format("%s.new", path);
    int file = open(draft, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    bool written = file >= 0 && whole_file_write(file, (const uint8_t *)text, strlen(text)) &&
                   fsync(file) == 0 && rename(draft, path) == 0;
    int error = errno;
    if (!written) {
        unlink(draft);
    }
    if (file >= 0) {
        close(file);
    }
    free(draft);
    errno = error;
    return written;
}
