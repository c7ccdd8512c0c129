/* Numbers or names that the modem turns into hosts: the [phonebook] section, or a directory. */
#ifndef DAEMON_CONFIG_PHONEBOOK_H
#define DAEMON_CONFIG_PHONEBOOK_H

#include "core/modem/dial_string.h"
#include "host/config/ini_file.h"

#define PHONEBOOK_SECTION "phonebook"
#define PHONEBOOK_NAME_RULE "1 to 64 characters, with no = or : and no # or [ at its start"

enum {
    PHONEBOOK_MAX = 2000
};

typedef struct phonebook_entry {
    char number[PHONE_NUMBER_MAX + 1]; /* the name, normalised */
    dial_target target;
    unsigned place; /* in a directory, from 1 */
    char *name, *text, *origin;
} phonebook_entry;

typedef struct phonebook {
    size_t count;
    phonebook_entry *entries[PHONEBOOK_MAX];
} phonebook;

/* Whether the name keeps to PHONEBOOK_NAME_RULE. */
bool phonebook_normalise_name(const char *name, char number[PHONE_NUMBER_MAX + 1]);

/* Returns false after saying what is wrong. Only --set may replace an entry. */
bool phonebook_assign(phonebook *book, const ini_assignment *assignment, bool from_file);

/* Adds an entry, for the caller to fill in the rest of; or returns NULL if there is no room. */
phonebook_entry *phonebook_add(phonebook *book, const char *name, const char *text,
                               const char *origin);
void phonebook_remove(phonebook *book, const phonebook_entry *entry);

/* Punctuation and letter case do not count, and #12 is a place. Returns NULL if it is not there. */
const phonebook_entry *phonebook_find(const phonebook *book, const char *number);

void phonebook_free(phonebook *book); /* which leaves it empty */

#endif
