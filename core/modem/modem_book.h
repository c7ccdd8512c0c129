/* The phonebook as the modem's commands see it. Whoever connects the modem keeps the entries. */
#ifndef CORE_MODEM_MODEM_BOOK_H
#define CORE_MODEM_MODEM_BOOK_H

#include "core/modem/dial_string.h"

typedef struct book_entry {
    const char *name;
    unsigned place; /* in a directory, from 1, which ATD#place dials; 0 for other entries */
    bool is_stored; /* by the Atari */
    char target[DIAL_TEXT_SIZE];
} book_entry;

typedef struct modem_book {
    /* Both return false if there is no such entry. */
    bool (*find)(struct modem_book *book, const char *name, book_entry *entry);
    bool (*entry_at)(struct modem_book *book, size_t index, book_entry *entry);

    /* An empty target removes the entry. Both return NULL, or what to tell the user. */
    const char *(*store)(struct modem_book *book, const char *name, const char *target);
    const char *(*clear)(struct modem_book *book); /* of the stored entries */
} modem_book;

#endif
