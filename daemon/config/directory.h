/* Reads SyncTERM's dialling directory, syncterm.lst, as people download it. */
#ifndef DAEMON_CONFIG_DIRECTORY_H
#define DAEMON_CONFIG_DIRECTORY_H

#include "daemon/config/phonebook.h"

enum {
    DIRECTORY_FILE_MAX = 4 * 1024 * 1024
};

/*
 * A bad entry is named and skipped. Returns false, having said why, if the file cannot be read or
 * has no entry at all.
 */
bool directory_read(phonebook *book, const char *path);

#endif
