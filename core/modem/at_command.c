#include "core/modem/at_command.h"

#include <ctype.h>
#include <string.h>

enum {
    NUMBER_MAX = 1000000 /* larger ones stop there, and are out of every range */
};

static char peek(const char **text) {
    *text += strspn(*text, " ");
    return **text;
}

static bool accept(const char **text, char expected) {
    bool found = peek(text) == expected;
    *text += found;
    return found;
}

static unsigned read_number(const char **text) {
    unsigned number = 0;
    for (peek(text); isdigit((unsigned char)**text); (*text)++) {
        number = number < NUMBER_MAX ? number * 10 + (unsigned)(**text - '0') : number;
    }
    return number;
}

static void read_name(const char **text, at_command *command) {
    char first = *(*text)++;
    command->name[0] = (char)toupper((unsigned char)first);
    if (strchr("+#$*", first) != NULL && isalpha((unsigned char)**text) &&
        (first == '+' || isalpha((unsigned char)(*text)[1]))) {
        *text += strcspn(*text, ";"); /* an extended command, such as +FCLASS=0 */
    } else if (strchr("&%\\#$*\")-:^@", first) != NULL && isalpha((unsigned char)peek(text))) {
        command->name[1] = (char)toupper((unsigned char)*(*text)++);
    }
}

bool at_next_command(const char **text, at_command *command) {
    *command = (at_command){0};
    *text += strspn(*text, " ;");
    if (**text == '\0') {
        return false;
    }
    if (**text != '=' && **text != '?') {
        read_name(text, command);
        if (strcmp(command->name, "D") == 0) {
            return true; /* the rest of the line is its number */
        }
        if (strcmp(command->name, "&Z") == 0) {
            *text += strlen(*text); /* a number to store */
        }
        command->number = read_number(text);
    }
    bool has_bit = command->name[0] == 'S' && accept(text, '.');
    command->bit = has_bit ? read_number(text) : 0;
    if (accept(text, '=')) {
        command->access = has_bit ? AT_SET_BIT : AT_SET;
        command->value = read_number(text);
    } else if (accept(text, '?')) {
        command->access = AT_QUERY;
    }
    return true;
}
