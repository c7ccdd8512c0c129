/*
 * The numbers that the Atari has stored. Version 1 is the line "spcd modem numbers 1", and then a
 * line NAME=TARGET for each.
 */
#ifndef DAEMON_MODEM_NUMBERS_FILE_H
#define DAEMON_MODEM_NUMBERS_FILE_H

#include "daemon/config/phonebook.h"

enum {
    STORED_NUMBERS_MAX = 500
};

/* Why the Atari cannot store that, or NULL. */
const char *stored_number_fault(const char *name, const char *target);

/* With no file, the book stays empty. Both return false, having logged why. */
bool numbers_file_read(const char *path, phonebook *book);

/* Writes the book less the entry `without`. Either may be NULL. */
bool numbers_file_write(const char *path, const phonebook *book, const phonebook_entry *without);

#endif
