/* The INI file that describes a board's Atari. docs/reference/board-file.md has its keys. */
#ifndef XL_CONFIG_BOARD_FILE_H
#define XL_CONFIG_BOARD_FILE_H

#include "xl/config/options.h"

/* Returns false, having said all that is wrong. */
bool board_file_read(xl_options *options, const char *path);

#endif
