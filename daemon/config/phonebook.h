/* The [phonebook] section: numbers or names that the modem turns into hosts. */
#ifndef DAEMON_CONFIG_PHONEBOOK_H
#define DAEMON_CONFIG_PHONEBOOK_H

#include "core/modem/dial_string.h"
#include "host/config/ini_file.h"

#define PHONEBOOK_SECTION "phonebook"

enum {
    PHONEBOOK_MAX = 2000
};

typedef struct phonebook_entry {
    char number[PHONE_NUMBER_MAX + 1];
    dial_target target;
    char *text, *origin;
} phonebook_entry;

typedef struct phonebook {
    size_t count;
    phonebook_entry *entries[PHONEBOOK_MAX];
} phonebook;

/* Returns false after saying what is wrong. Only --set may replace an entry. */
bool phonebook_assign(phonebook *book, const ini_assignment *assignment, bool from_file);

/* Punctuation and letter case do not count. Returns NULL if the number is not there. */
const phonebook_entry *phonebook_find(const phonebook *book, const char *number);

void phonebook_free(phonebook *book);

#endif
