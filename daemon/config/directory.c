#include "daemon/config/directory.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "host/config/text_file.h"
#include "host/config/values.h"
#include "host/log.h"
#include "host/memory.h"

typedef enum field {
    FIELD_ADDRESS,
    FIELD_PORT,
    FIELD_CONNECTION,
    FIELD_USER,
    FIELD_SCREEN,
    FIELD_TERMINAL,
    FIELDS,
} field;

/* SyncTERM's other keys are about its own window and files. */
static const char *const FIELD_NAMES[FIELDS] = {"Address",  "Port",       "ConnectionType",
                                                "UserName", "ScreenMode", "TerminalType"};

/* One section of the file, which is one board. */
typedef struct board {
    const char *name; /* NULL above the first */
    unsigned line, place;
    const char *fields[FIELDS]; /* NULL for one that is absent or empty */
    const char *fault;
} board;

static bool is_word(const char *text, const char *word) {
    return text != NULL && strcasecmp(text, word) == 0;
}

/* Lists say telnet of every plain board, raw or not, so the modem is left to find out. */
static const char *take_connection(dial_target *target, const char *type, unsigned port) {
    target->is_ssh =
        type == NULL ? port == DIAL_SSH_PORT : is_word(type, "ssh") || is_word(type, "sshna");
    target->protocol = target->is_ssh || is_word(type, "raw") ? PROTOCOL_RAW : PROTOCOL_AUTO;
    bool is_known = type == NULL || target->protocol == PROTOCOL_RAW || is_word(type, "telnet");
    return is_known ? NULL : "its ConnectionType is not telnet, raw or ssh";
}

/* People also write user@host, host:port and host: there, and leave Port as it came. */
static const char *take_address(dial_target *target, const char *text, unsigned port) {
    const char *at = target->is_ssh ? strchr(text, '@') : NULL;
    const char *fault = at != NULL ? dial_target_set_user(target, text, (size_t)(at - text)) : NULL;
    text = at != NULL ? at + 1 : text;
    size_t length = strlen(text);
    if (fault != NULL || strchr(text, ' ') != NULL || *text == '-' ||
        strspn(text, "0123456789") == length) {
        return fault != NULL ? fault : "its Address is not a host name or address";
    }
    bool is_bare_v6 = *text != '[' && strchr(text, ':') != strrchr(text, ':');
    char *host = is_bare_v6 ? must_format("[%s]", text)
                            : must_format("%.*s", (int)length - (text[length - 1] == ':'), text);
    int usual = target->is_ssh ? DIAL_SSH_PORT : DIAL_DEFAULT_PORT;
    fault = endpoint_parse(&target->address, host, port != 0 ? (int)port : usual);
    free(host);
    bool clashes = port != 0 && port != (unsigned)usual && target->address.port != port;
    if (fault == NULL && (target->address.port == 0 || clashes)) {
        return "its Address has a port that is not its Port";
    }
    return fault;
}

static const char *take_terminal(dial_target *target, const char *screen, const char *type) {
    if (screen != NULL) {
        /* Its other modes are other computers', and say nothing that a host could use. */
        (void)terminal_kind_set_size(&target->terminal,
                                     is_word(screen, "Atari") ? "40x24" : screen);
    }
    return type != NULL ? terminal_kind_set_type(&target->terminal, type) : NULL;
}

static const char *make_target(const board *entry, dial_target *target) {
    const char *const *fields = entry->fields;
    unsigned port = 0;
    if (fields[FIELD_ADDRESS] == NULL) {
        return "it has no Address";
    }
    if (fields[FIELD_PORT] != NULL &&
        !config_parse_number(fields[FIELD_PORT], 0, UINT16_MAX, &port)) {
        return "its Port is not a number up to 65535";
    }
    const char *fault = take_connection(target, fields[FIELD_CONNECTION], port);
    if (fault == NULL && target->is_ssh && fields[FIELD_USER] != NULL) {
        fault = dial_target_set_user(target, fields[FIELD_USER], strlen(fields[FIELD_USER]));
    }
    fault = fault ? fault : take_address(target, fields[FIELD_ADDRESS], port);
    return fault ? fault : take_terminal(target, fields[FIELD_SCREEN], fields[FIELD_TERMINAL]);
}

static void add_board(phonebook *book, const char *path, const board *entry) {
    if (entry->name == NULL) {
        return; /* SyncTERM's defaults for new entries */
    }
    dial_target target = {.protocol = PROTOCOL_AUTO};
    const char *fault = entry->fault != NULL ? entry->fault : make_target(entry, &target);
    if (fault == NULL) {
        char text[DIAL_TEXT_SIZE];
        dial_target_format(&target, text);
        phonebook_entry *added = phonebook_add(book, entry->name, text, path);
        if (added != NULL) {
            added->target = target;
            added->place = entry->place;
            return;
        }
        fault = "a directory holds at most 2000 entries";
    }
    log_plain("%s:%u: skipped [%.80s]: %s", path, entry->line, entry->name, fault);
}

/* A name may hold brackets of its own, as in [Wrong Number ][ BBS]. */
static board begin_board(char *heading, unsigned line, unsigned place) {
    char *end = strrchr(heading, ']');
    board entry = {.line = line, .place = place};
    if (end == NULL) {
        entry.fault = "the ] after its name is missing";
    } else {
        const char *after = text_file_trim(end + 1);
        entry.fault = strchr(";#", *after) != NULL ? NULL : "there is text after its name's ]";
        *end = '\0';
    }
    entry.name = text_file_trim(heading + 1);
    return entry;
}

static void take_key(board *entry, char *line) {
    char *value = line;
    const char *key = text_file_trim(strsep(&value, "="));
    if (value == NULL) {
        entry->fault = "it has a line that is not KEY=VALUE";
        return;
    }
    value = text_file_trim(value);
    for (size_t i = 0; i < FIELDS; i++) {
        if (is_word(key, FIELD_NAMES[i]) && *value != '\0') {
            bool differs = entry->fields[i] != NULL && strcmp(entry->fields[i], value) != 0;
            entry->fault = differs ? "it sets one key twice" : entry->fault;
            entry->fields[i] = value;
        }
    }
}

bool directory_read(phonebook *book, const char *path) {
    char *text = text_file_read_old(path, DIRECTORY_FILE_MAX);
    if (text == NULL) {
        return false;
    }
    board entry = {0};
    unsigned number = 1;
    for (char *rest = text; rest != NULL; number++) {
        char *line = text_file_trim(strsep(&rest, "\n"));
        if (*line == '[') {
            add_board(book, path, &entry);
            entry = begin_board(line, number, entry.place + 1);
        } else if (strchr(";#", *line) == NULL) {
            take_key(&entry, line);
        }
    }
    add_board(book, path, &entry);
    free(text);
    if (book->count == 0) {
        log_plain("%s: there is no board in it; a directory is SyncTERM's syncterm.lst", path);
    }
    return book->count > 0;
}
