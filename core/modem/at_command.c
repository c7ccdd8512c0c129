#include "core/modem/at_command.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

enum {
    NUMBER_MAX = 1000000 /* larger ones stop there, and are out of every range */
};

typedef enum word_form {
    TAKES_NUMBER, /* NET1, NET=1 or NET? */
    TAKES_TEXT,   /* up to a semicolon */
    TAKES_LINE,
} word_form;

/*
 * Commands that are words, and must not be read letter by letter. They are those of FujiNet, of the
 * WiFi modems, and of the makers that had caller ID. The first match counts.
 */
static const struct {
    const char *word, *name;
    word_form form;
} WORDS[] = {
    {"NET", "NET", TAKES_NUMBER},
    {"+VCID", "+VCID", TAKES_NUMBER},
    {"#CID", "+VCID", TAKES_NUMBER},
    {"%CCID", "+VCID", TAKES_NUMBER},
    {"+FCLASS", "+FCLASS", TAKES_NUMBER},
    {"#CLS", "+FCLASS", TAKES_NUMBER},
    {"+TERM", "+TERM", TAKES_TEXT},
    {"TERM", "+TERM", TAKES_TEXT},
    {"$TTY", "+TERM", TAKES_TEXT},
    {"$TTS", "$TTS", TAKES_TEXT},
    {"PBLIST", "PBLIST", TAKES_LINE},
    {"PBCLEAR", "PBCLEAR", TAKES_LINE},
    {"PB", "PB", TAKES_LINE},
    {"&Z", "&Z", TAKES_LINE},
    {"HELP", "$", TAKES_LINE},
};

static const char *const FOREIGN_WORDS[] = {
    "WIFI", "SCAN", "SSID", "SSH",  "PASS", "PORT", "CPM",   "PET",    "HEX", "PPP",
    "SLIP", "FLOW", "TIME", "SAVE", "LOAD", "LIST", "SPEED", "TELNET", "&R=", "*T",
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

static bool starts_with(const char *text, const char *word) {
    return strncasecmp(text, word, strlen(word)) == 0;
}

static unsigned read_number(const char **text) {
    unsigned number = 0;
    for (peek(text); isdigit((unsigned char)**text); (*text)++) {
        number = number < NUMBER_MAX ? number * 10 + (unsigned)(**text - '0') : number;
    }
    return number;
}

static void read_text(const char **text, const char *ends, at_command *command) {
    peek(text);
    size_t length = strcspn(*text, ends);
    const char *start = *text;
    *text += length;
    while (length > 0 && start[length - 1] == ' ') {
        length--;
    }
    size_t quotes = *ends != '\0' && length > 1 && *start == '"' && start[length - 1] == '"';
    snprintf(command->text, sizeof command->text, "%.*s", (int)(length - 2 * quotes),
             start + quotes);
}

static void read_access(const char **text, at_command *command) {
    command->access = accept(text, '=') ? AT_SET : AT_PLAIN;
    command->asks_range = command->access == AT_SET && peek(text) == '?';
    command->access = accept(text, '?') ? AT_QUERY : command->access;
}

/* As in ATPBlisten, and ATPBClear Creek=host. */
static bool starts_a_name(const char *text, const char *word) {
    return starts_with(word, "PB") && word[2] != '\0' &&
           (isalnum((unsigned char)text[strlen(word)]) || strpbrk(text, "=?") != NULL);
}

static bool read_word(const char **text, at_command *command) {
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        if (!starts_with(*text, WORDS[i].word) || starts_a_name(*text, WORDS[i].word)) {
            continue;
        }
        *text += strlen(WORDS[i].word);
        snprintf(command->name, sizeof command->name, "%s", WORDS[i].name);
        if (WORDS[i].form != TAKES_LINE) {
            read_access(text, command);
        }
        if (WORDS[i].form == TAKES_NUMBER) {
            command->number = read_number(text);
        } else {
            read_text(text, WORDS[i].form == TAKES_TEXT ? ";" : "", command);
        }
        return true;
    }
    return false;
}

/*
 * Commands with no numbers can run together, as in ATZHEQ. But nobody means S with no register, or
 * puts A, I, O or one that is only ignored in the midst of others. That is a word, as ATHOST is.
 */
static bool is_unlikely_chain(const char *text, size_t letters) {
    const char *net = strcasestr(text, "NET");
    letters = net != NULL ? size_min(letters, (size_t)(net - text) + 1) : letters;
    const char *after = &text[letters];
    bool has_number = isdigit((unsigned char)peek(&after));
    size_t bare_s = strcspn(text, "Ss");
    return (letters > 1 && bare_s < letters - has_number) ||
           (letters > 2 && strcspn(text, "ABCFIKNOWYabcfiknowy") < letters - 1);
}

/*
 * Besides the words that are known, letters are a word if one of them is no command, as in ATPING;
 * or if a text in quotes follows them, as in Zimodem's ATW"network,password".
 */
static bool is_foreign(const char *text) {
    for (size_t i = 0; i < COUNT_OF(FOREIGN_WORDS); i++) {
        if (starts_with(text, FOREIGN_WORDS[i])) {
            return true;
        }
    }
    size_t letters = size_min(strspn(text, LETTERS), strcspn(text, "Dd"));
    const char *after = *text == '&' && isalpha((unsigned char)text[1]) ? &text[2] : &text[letters];
    bool is_quoted = after != text && *after == '"' && text[strlen(text) - 1] == '"';
    size_t known = strcspn(text, "GJRUgjru");
    return strcasecmp(text, "IP") == 0 || is_quoted || known < letters ||
           is_unlikely_chain(text, letters);
}

static bool read_extended(const char **text, at_command *command) {
    size_t letters = strspn(*text + 1, LETTERS);
    size_t fewest = **text == '+' ? 1 : **text == '-' ? 3 : 2;
    if (strchr("+#$*-", **text) == NULL || letters < fewest) {
        return false;
    }
    for (size_t i = 0; i < size_min(1 + letters, AT_NAME_MAX); i++) {
        command->name[i] = (char)toupper((unsigned char)(*text)[i]);
    }
    command->is_extended = true;
    *text += strcspn(*text, ";");
    return true;
}

static void read_letter(const char **text, at_command *command) {
    char first = *(*text)++;
    command->name[0] = (char)toupper((unsigned char)first);
    if (strchr("&%\\#$*\")-:^@", first) != NULL && isalpha((unsigned char)peek(text))) {
        command->name[1] = (char)toupper((unsigned char)*(*text)++);
    }
}

static void make_foreign(const char **text, at_command *command) {
    *command = (at_command){.name = AT_FOREIGN};
    *text += strlen(*text);
}

static void read_value(const char **text, at_command *command) {
    bool is_register = strchr("S", command->name[0]) != NULL;
    bool has_bit = command->name[0] == 'S' && accept(text, '.');
    command->bit = has_bit ? read_number(text) : 0;
    if (accept(text, '?')) {
        command->access = AT_QUERY;
    } else if (accept(text, '=')) {
        command->access = has_bit ? AT_SET_BIT : AT_SET;
        bool is_text = !is_register && strchr("0123456789?;", peek(text)) == NULL;
        command->value = read_number(text);
        if (is_text) {
            make_foreign(text, command);
        }
    }
}

bool at_next_command(const char **text, at_command *command) {
    *command = (at_command){0};
    *text += strspn(*text, " ;");
    if (**text == '\0') {
        return false;
    }
    if (read_word(text, command) || read_extended(text, command)) {
        return true;
    }
    if (is_foreign(*text)) {
        make_foreign(text, command);
        return true;
    }
    if (**text != '=' && **text != '?') {
        read_letter(text, command);
        if (strcmp(command->name, "D") == 0) {
            return true; /* the rest of the line is its number */
        }
        command->number = read_number(text);
    }
    read_value(text, command);
    return true;
}
