/* Reads a text file in any of the forms that editors save. */
#ifndef HOST_CONFIG_TEXT_FILE_H
#define HOST_CONFIG_TEXT_FILE_H

#include "core/base/base.h"

/*
 * Takes UTF-8 or UTF-16, with or without a byte-order mark, and LF, CR LF or CR. Returns UTF-8
 * with LF, for the caller to free; or NULL, having said what is wrong.
 */
char *text_file_read(const char *path, size_t size_limit);

/* The same, but bytes that are not UTF-8 are taken as DOS's code page 437. */
char *text_file_read_old(const char *path, size_t size_limit);

/* Cuts the blanks off both ends. */
char *text_file_trim(char *text);

#endif
