#include "daemon/config/phonebook.h"

#include <stdlib.h>
#include <string.h>

#include "host/config/values.h"
#include "host/log.h"
#include "host/memory.h"

bool phonebook_normalise_name(const char *name, char number[PHONE_NUMBER_MAX + 1]) {
    if (!phone_number_normalise(name, number) || strchr("#[", *number) != NULL) {
        return false;
    }
    for (const char *c = number; *c != '\0'; c++) {
        if ((uint8_t)*c < ' ' || strchr("=:", *c) != NULL) {
            return false;
        }
    }
    return true;
}

phonebook_entry *phonebook_add(phonebook *book, const char *name, const char *text,
                               const char *origin) {
    if (book->count == PHONEBOOK_MAX) {
        return NULL;
    }
    phonebook_entry *entry = book->entries[book->count++] = must_allocate(sizeof *entry);
    if (!phone_number_normalise(name, entry->number)) {
        entry->number[0] = '\0';
    }
    entry->name = must_format("%s", name);
    entry->text = must_format("%s", text);
    entry->origin = must_format("%s", origin);
    return entry;
}

void phonebook_remove(phonebook *book, const phonebook_entry *entry) {
    size_t place = book->count - 1;
    while (book->entries[place] != entry) {
        place--;
    }
    free(entry->name);
    free(entry->text);
    free(entry->origin);
    free(book->entries[place]);
    for (book->count--; place < book->count; place++) {
        book->entries[place] = book->entries[place + 1];
    }
}

bool phonebook_assign(phonebook *book, const ini_assignment *assignment, bool from_file) {
    const ini_assignment *a = assignment;
    char number[PHONE_NUMBER_MAX + 1];
    dial_target target;
    if (!phonebook_normalise_name(a->key, number)) {
        log_plain("%s: bad phonebook number \"%s\": it must be " PHONEBOOK_NAME_RULE, a->origin,
                  a->key);
        return false;
    }
    const char *fault = dial_target_parse(&target, a->value);
    if (fault != NULL) {
        log_plain("%s: bad value \"%.200s\" for phonebook.%s: %s", a->origin, a->value, a->key,
                  fault);
        return false;
    }
    const phonebook_entry *earlier = phonebook_find(book, a->key);
    if (earlier != NULL && from_file) {
        log_plain("%s: phonebook.%s is already set at %s; punctuation in a number does not count",
                  a->origin, a->key, earlier->origin);
        return false;
    }
    if (earlier != NULL) {
        phonebook_remove(book, earlier);
    }
    phonebook_entry *entry = phonebook_add(book, a->key, a->value, a->origin);
    if (entry == NULL) {
        log_plain("%s: the phonebook holds at most %d entries", a->origin, PHONEBOOK_MAX);
        return false;
    }
    entry->target = target;
    return true;
}

const phonebook_entry *phonebook_find(const phonebook *book, const char *number) {
    char normalised[PHONE_NUMBER_MAX + 1];
    unsigned place = 0;
    if (!phone_number_normalise(number, normalised)) {
        return NULL;
    }
    bool is_place =
        *normalised == '#' && config_parse_number(&normalised[1], 1, UINT16_MAX, &place);
    for (size_t i = 0; i < book->count; i++) {
        const phonebook_entry *entry = book->entries[i];
        if (is_place ? entry->place == place : strcmp(entry->number, normalised) == 0) {
            return entry;
        }
    }
    return NULL;
}

void phonebook_free(phonebook *book) {
    while (book->count > 0) {
        phonebook_remove(book, book->entries[book->count - 1]);
    }
}
