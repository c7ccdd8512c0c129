/* A whole file at a time. */
#ifndef HOST_WHOLE_FILE_H
#define HOST_WHOLE_FILE_H

#include "core/base/base.h"

/*
 * Returns bytes for the caller to free, or NULL with errno. A file of more than `limit` bytes is
 * cut off at one more than that, which `size` then shows.
 */
uint8_t *whole_file_read(const char *path, size_t limit, size_t *size);

/* From where the descriptor stands. Returns false with errno. */
bool whole_file_write(int descriptor, const uint8_t *bytes, size_t size);

/* The old file stays whole until the new one is. Returns false with errno. */
bool whole_file_replace(const char *path, const char *text);

#endif
