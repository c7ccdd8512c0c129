#include "daemon/modem/port_book.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "daemon/modem/numbers_file.h"
#include "daemon/modem/profile_file.h"

enum {
    NAMES_IN_A_ROW = 4 /* a stored number may name another */
};

static const char NOT_SAVED[] = "it cannot be saved; spcd's log says why";

static port_book *owner_of(modem_book *book) {
    return OWNER_OF(book, port_book, book);
}

static const phonebook_entry *look_up(const port_book *self, const char *name, bool *is_stored) {
    const phonebook_entry *entry = phonebook_find(self->context->phonebook, name);
    *is_stored = entry == NULL && (entry = phonebook_find(&self->stored, name)) != NULL;
    return entry != NULL ? entry : phonebook_find(self->context->directory, name);
}

static bool describe(const phonebook_entry *found, bool is_stored, book_entry *entry) {
    if (found != NULL) {
        *entry = (book_entry){.name = found->name, .place = found->place, .is_stored = is_stored};
        snprintf(entry->target, sizeof entry->target, "%s", found->text);
    }
    return found != NULL;
}

static bool find(modem_book *book, const char *name, book_entry *entry) {
    bool is_stored = false;
    const phonebook_entry *found = look_up(owner_of(book), name, &is_stored);
    return describe(found, is_stored, entry);
}

static bool entry_at(modem_book *book, size_t index, book_entry *entry) {
    const port_book *self = owner_of(book);
    const phonebook *const parts[] = {&self->stored, self->context->phonebook,
                                      self->context->directory};
    for (size_t i = 0; i < COUNT_OF(parts); index -= parts[i++]->count) {
        if (index < parts[i]->count) {
            return describe(parts[i]->entries[index], parts[i] == &self->stored, entry);
        }
    }
    return false;
}

static bool is_dial_string(const char *text) {
    return text[strspn(text, "0123456789 -(),*#!@WwTtPp")] == '\0';
}

/* AT&Z takes a whole dial string, as in T555-1234. */
static const char *without_tone_or_pulse(const char *text) {
    bool is_number =
        strspn(text, "TPtp") == 1 && text[1 + strspn(text + 1, "0123456789 -(),")] == '\0';
    return text + is_number;
}

static const char *fault_of_new(const port_book *self, const char *name, const char *target) {
    const char *fault = stored_number_fault(name, target);
    dial_target parsed;
    bool is_stored = false;
    if (fault == NULL && (strcasecmp(name, "clear") == 0 || strcasecmp(name, "list") == 0)) {
        return "that name is a command's";
    }
    if (fault == NULL && dial_target_parse(&parsed, target) != NULL && !is_dial_string(target) &&
        look_up(self, target, &is_stored) == NULL) {
        return "that is neither HOST:PORT, a number nor another entry's name";
    }
    return fault;
}

/* Two spcdials share one file, and neither may write over the other's entries. */
static bool read_again(port_book *self) {
    phonebook fresh = {0};
    if (*self->path == '\0') {
        return true;
    }
    bool is_read = numbers_file_read(self->path, &fresh);
    phonebook_free(is_read ? &self->stored : &fresh);
    self->stored = is_read ? fresh : self->stored;
    return is_read;
}

static const char *change(port_book *self, const char *name, const char *target) {
    if (!read_again(self)) {
        return NOT_SAVED;
    }
    const phonebook_entry *old = phonebook_find(&self->stored, name);
    bool removes = *target == '\0';
    if ((old == NULL || !removes) && phonebook_find(self->context->phonebook, name) != NULL) {
        return "that entry is in spcd's configuration, and can be changed only there";
    }
    if (old == NULL && (removes || self->stored.count == STORED_NUMBERS_MAX)) {
        return removes ? "no such entry is stored" : "500 entries are stored; delete one first";
    }
    const char *fault = removes ? NULL : fault_of_new(self, name, target);
    if (fault != NULL) {
        return fault;
    }
    const phonebook_entry *added =
        removes ? NULL : phonebook_add(&self->stored, name, target, self->path);
    bool saved = numbers_file_write(self->path, &self->stored, old);
    if ((saved ? old : added) != NULL) {
        phonebook_remove(&self->stored, saved ? old : added);
    }
    return saved ? NULL : NOT_SAVED;
}

static const char *as_sentence(port_book *self, const char *fault) {
    if (fault == NULL) {
        return NULL;
    }
    snprintf(self->message, sizeof self->message, "%c%s.", toupper((unsigned char)*fault),
             fault + 1);
    return self->message;
}

static const char *store(modem_book *book, const char *name, const char *target) {
    return as_sentence(owner_of(book), change(owner_of(book), name, target));
}

static const char *clear(modem_book *book) {
    port_book *self = owner_of(book);
    if (!numbers_file_write(self->path, NULL, NULL)) {
        return as_sentence(self, NOT_SAVED);
    }
    phonebook_free(&self->stored);
    return NULL;
}

/* The Atari's own entries are no more than what it could have typed. */
const char *port_book_resolve(const port_book *self, const char *number, dial_target *target) {
    unsigned allowed = self->context->config->dial;
    if (allowed == DIAL_NONE) {
        return "dial = none forbids it";
    }
    for (unsigned i = 0; i < NAMES_IN_A_ROW; i++) {
        bool is_stored = false;
        const phonebook_entry *entry = look_up(self, number, &is_stored);
        if (entry == NULL) {
            break;
        }
        if (!is_stored) {
            *target = entry->target;
            return NULL;
        }
        number = without_tone_or_pulse(entry->text);
    }
    if (allowed == DIAL_PHONEBOOK) {
        return "it is not in the phonebook of the configuration or a directory, and dial = "
               "phonebook";
    }
    if (number[0] == 'S' && number[1] != '\0' &&
        number[1 + strspn(number + 1, "0123456789")] == '\0') {
        return "that slot is empty";
    }
    if (dial_target_parse(target, number) != NULL) {
        return "it is neither in the phonebook nor HOST[:PORT]";
    }
    return target->is_ssh ? "SSH boards are dialled only from the configuration's phonebook" : NULL;
}

bool port_book_open(port_book *self, const port_context *context) {
    self->book = (modem_book){find, entry_at, store, clear};
    self->context = context;
    self->path = profile_file_sibling(context->config->profile, ".numbers");
    return numbers_file_read(self->path, &self->stored);
}

void port_book_close(port_book *self) {
    phonebook_free(&self->stored);
    free(self->path);
}
