/* The commands that take a number: dialling it, and keeping it in the phonebook. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/modem/modem_internal.h"
#include "core/text/atascii.h"

#define DIGITS "0123456789"

enum {
    SLOTS = 100, /* of &Z. Slot 7 is the entry named S7, which is how ATDS7 finds it */
    SLOT_NAME_SIZE = sizeof "S99",
    PAGE_ROWS = 20,
};

static modem_book *book_of(const modem *self) {
    return self->setup.exchange->book;
}

static bool is_listed(const modem *self, const char *name) {
    book_entry entry;
    return book_of(self)->find(book_of(self), name, &entry);
}

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " ");
}

/*
 * T, P and I only choose a way of dialling. In "ATDtheboard.org" the change of case shows that
 * the t is the host's.
 */
static const char *without_modifier(const char *number) {
    bool starts_a_word = isupper((unsigned char)number[-1]) && islower((unsigned char)number[0]) &&
                         isalpha((unsigned char)number[1]);
    bool modifier = *number != '\0' && strchr("TPItpi", *number) != NULL && !starts_a_word;
    return number + modifier;
}

/* Returns what follows the number, or NULL if there is no such slot. No number is slot 0. */
static const char *read_slot(const char *text, char name[SLOT_NAME_SIZE]) {
    text = skip_blanks(text);
    size_t digits = strspn(text, DIGITS);
    unsigned long slot = digits > 0 ? strtoul(text, NULL, 10) : 0;
    snprintf(name, SLOT_NAME_SIZE, "S%lu", slot % SLOTS);
    return slot < SLOTS ? skip_blanks(&text[digits]) : NULL;
}

/* S, S1 or S=1. */
static bool names_a_slot(const char *number, char name[SLOT_NAME_SIZE]) {
    number = skip_blanks(number);
    if (toupper((unsigned char)*number) != 'S') {
        return false;
    }
    number = skip_blanks(number + 1);
    const char *rest = read_slot(number + (*number == '='), name);
    return rest != NULL && rest[strspn(rest, " ;")] == '\0';
}

static void choose_number(modem *self, const char *rest) {
    const char *first = skip_blanks(rest);
    if (toupper((unsigned char)*first) == 'L' && first[1 + strspn(first + 1, " ;")] == '\0') {
        return;
    }
    bool spaced_word =
        first != rest && isalpha((unsigned char)first[0]) && isalpha((unsigned char)first[1]);
    bool whole = spaced_word || strncasecmp(first, "telnet://", strlen("telnet://")) == 0 ||
                 (is_listed(self, first) && !is_listed(self, without_modifier(first)));
    const char *number = whole ? first : without_modifier(first);
    char slot[SLOT_NAME_SIZE];
    snprintf(self->last_number, sizeof self->last_number, "%s",
             !is_listed(self, number) && names_a_slot(number, slot) ? slot : number);
}

MODEM_COMMAND(modem_dial) {
    modem_exchange *exchange = self->setup.exchange;
    if (modem_in_call(self)) {
        return RESULT_ERROR;
    }
    if (self->guard.is_on) {
        self->was_refused = true;
        return RESULT_NO_CARRIER;
    }
    choose_number(self, rest);
    self->answered = false;
    modem_enter(self, MODEM_DIALLING);
    exchange->turn_away(exchange);
    exchange->dial(exchange, self->last_number, self->active.registers[S_CARRIER_WAIT]);
    return RESULT_LATER;
}

static modem_result result_of(modem *self, const char *fault) {
    modem_explain(self, fault);
    return fault == NULL ? RESULT_OK : RESULT_ERROR;
}

/* A board could pass what the phonebook holds on to its caller, so the guard hides it too. */
static bool is_guarded(modem *self) {
    self->was_refused |= self->guard.is_on;
    return self->guard.is_on;
}

static modem_result store(modem *self, const char *name, const char *target) {
    book_entry entry;
    bool is_stored = book_of(self)->find(book_of(self), name, &entry) && entry.is_stored;
    if (strcmp(is_stored ? entry.target : "", target) == 0) {
        return RESULT_OK; /* a board may say it after every call */
    }
    return is_guarded(self) ? RESULT_ERROR
                            : result_of(self, book_of(self)->store(book_of(self), name, target));
}

static modem_result show(modem *self, const char *name, const char *if_absent) {
    book_entry entry;
    if (is_guarded(self)) {
        return RESULT_ERROR;
    }
    if (!book_of(self)->find(book_of(self), name, &entry)) {
        return result_of(self, if_absent);
    }
    if (entry.place > 0) {
        modem_inform(self, entry.name);
    }
    modem_inform(self, entry.target);
    return RESULT_OK;
}

/* &Zn=target or &Zn?. The first Smartmodems had one slot, and took &Z5551234. */
MODEM_COMMAND(modem_use_slot) {
    char name[SLOT_NAME_SIZE];
    const char *text = command->text;
    char sign = text[strspn(text, DIGITS " ")];
    if (sign != '=' && sign != '?') {
        return store(self, "S0", text);
    }
    text = read_slot(text, name);
    if (text == NULL || *text != sign) {
        return result_of(self, "The slots are 0 to 99.");
    }
    text = skip_blanks(text + 1);
    return sign == '?' || strcmp(text, "?") == 0 ? show(self, name, NULL) : store(self, name, text);
}

/* PBname=target, PBname? or PBname. */
MODEM_COMMAND(modem_use_entry) {
    char name[sizeof command->text];
    size_t length = strcspn(command->text, "=?");
    const char *sign = &command->text[length];
    while (length > 0 && command->text[length - 1] == ' ') {
        length--;
    }
    snprintf(name, sizeof name, "%.*s", (int)length, command->text);
    if (length == 0 && *sign != '=') {
        return modem_list_entries(self, &(at_command){.name = "PBLIST"}, rest);
    }
    if (*sign == '?') {
        return show(self, name, "There is no such entry.");
    }
    const char *target = skip_blanks(sign + (*sign == '='));
    if (*target != '\0') {
        return store(self, name, target);
    }
    return is_guarded(self) ? RESULT_ERROR
                            : result_of(self, book_of(self)->store(book_of(self), name, ""));
}

MODEM_COMMAND(modem_clear_entries) {
    if (*command->text != '\0') {
        return result_of(self, "To delete that one entry, put a blank after ATPB.");
    }
    return is_guarded(self) ? RESULT_ERROR : result_of(self, book_of(self)->clear(book_of(self)));
}

/* Moves `list_index` on to an entry that the list is to show. */
static bool find_next(modem *self, book_entry *entry) {
    for (; book_of(self)->entry_at(book_of(self), self->list_index, entry); self->list_index++) {
        char name[PHONE_NUMBER_MAX + 1];
        bool has_name = phone_number_normalise(entry->name, name);
        if (*self->list_filter == '\0' || (has_name && strstr(name, self->list_filter) != NULL) ||
            strcasestr(entry->target, self->list_filter) != NULL) {
            return true;
        }
    }
    return false;
}

/* An entry has a row, or two. What does not fit is cut off: ATPBname? shows it all. */
static unsigned list_entry(modem *self, const book_entry *entry) {
    char row[MODEM_SCREEN_WIDTH + 1];
    if (entry->place > 0) {
        snprintf(row, sizeof row, "#%-3u %s", entry->place, entry->name);
    } else if (snprintf(row, sizeof row, "%-10s %s", entry->name, entry->target) >=
               (int)sizeof row) {
        snprintf(row, sizeof row, "%s", entry->name);
        modem_say(self, row);
        if (snprintf(row, sizeof row, "  %s", entry->target) >= (int)sizeof row) {
            memcpy(&row[sizeof row - sizeof "..."], "...", sizeof "...");
        }
        return 1 + modem_say(self, row);
    }
    return modem_say(self, row);
}

static modem_result list_page(modem *self) {
    book_entry entry;
    unsigned rows = modem_say(self, "");
    for (; rows < PAGE_ROWS && find_next(self, &entry); self->list_index++) {
        rows += list_entry(self, &entry);
    }
    if (!find_next(self, &entry)) {
        return RESULT_OK;
    }
    modem_prompt(self, "SPACE for more, Q to stop");
    self->typing = TYPED_A_PAGE;
    return RESULT_LATER;
}

MODEM_COMMAND(modem_list_entries) {
    if (is_guarded(self)) {
        return RESULT_ERROR;
    }
    self->list_index = 0;
    if (!phone_number_normalise(command->text, self->list_filter)) {
        snprintf(self->list_filter, sizeof self->list_filter, "%s", command->text);
    }
    return list_page(self);
}

bool modem_turn_page(modem *self, uint8_t key) {
    self->typing = TYPED_NOTHING;
    if (toupper(key) == 'A') {
        modem_say(self, "");
        return false;
    }
    self->after_cr = key == '\r';
    self->cr_at = self->now;
    bool goes_on = key == ' ' || key == '\r' || key == ATASCII_EOL;
    modem_report(self, goes_on ? list_page(self) : RESULT_OK);
    return true;
}
