#include "daemon/config/phonebook.h"

#include <stdlib.h>
#include <string.h>

#include "host/log.h"
#include "host/memory.h"

static size_t place_of(const phonebook *book, const char *normalised) {
    size_t place = 0;
    while (place < book->count && strcmp(book->entries[place]->number, normalised) != 0) {
        place++;
    }
    return place;
}

static void entry_free(phonebook_entry *entry) {
    free(entry->text);
    free(entry->origin);
    free(entry);
}

bool phonebook_assign(phonebook *book, const ini_assignment *assignment, bool from_file) {
    const ini_assignment *a = assignment;
    phonebook_entry entry;
    if (!phone_number_normalise(a->key, entry.number) ||
        entry.number[strspn(entry.number, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ._*")] != '\0') {
        log_plain("%s: bad phonebook number \"%s\": it must be 1 to %d digits or letters",
                  a->origin, a->key, PHONE_NUMBER_MAX);
        return false;
    }
    const char *fault = dial_target_parse(&entry.target, a->value);
    if (fault != NULL) {
        log_plain("%s: bad value \"%.200s\" for phonebook.%s: %s", a->origin, a->value, a->key,
                  fault);
        return false;
    }
    size_t place = place_of(book, entry.number);
    if (place < book->count && from_file) {
        log_plain("%s: phonebook.%s is already set at %s; punctuation in a number does not count",
                  a->origin, a->key, book->entries[place]->origin);
        return false;
    }
    if (place == PHONEBOOK_MAX) {
        log_plain("%s: the phonebook holds at most %d entries", a->origin, PHONEBOOK_MAX);
        return false;
    }
    if (place < book->count) {
        entry_free(book->entries[place]);
    } else {
        book->count++;
    }
    entry.text = must_format("%s", a->value);
    entry.origin = must_format("%s", a->origin);
    book->entries[place] = must_allocate(sizeof entry);
    *book->entries[place] = entry;
    return true;
}

const phonebook_entry *phonebook_find(const phonebook *book, const char *number) {
    char normalised[PHONE_NUMBER_MAX + 1];
    size_t place =
        phone_number_normalise(number, normalised) ? place_of(book, normalised) : book->count;
    return place < book->count ? book->entries[place] : NULL;
}

void phonebook_free(phonebook *book) {
    while (book->count > 0) {
        entry_free(book->entries[--book->count]);
    }
}
