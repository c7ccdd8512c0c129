#include "tools/spcweb/settings.h"

#include <ctype.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "host/config/ini_file.h"
#include "host/config/suggest.h"
#include "host/config/values.h"
#include "host/log.h"
#include "host/memory.h"

#define AT(member) offsetof(web_settings, member)

enum {
    FAULT_SIZE = 200
};

typedef struct value {
    const char *text, *folder, *choices;
    void *target;
    char fault[FAULT_SIZE];
} value;

typedef struct web_key {
    const char *section, *name;
    const char *(*take)(value *given); /* returns NULL, or what is wrong */
    size_t place;
    const char *preset, *choices;
} web_key;

static const char *keep(value *given, char *text) {
    free(*(char **)given->target);
    *(char **)given->target = text;
    return NULL;
}

static const char *take_listen(value *given) {
    if (*given->text == '\0' || strcasecmp(given->text, "none") == 0) {
        *(endpoint *)given->target = (endpoint){.port = 0};
        return NULL;
    }
    return endpoint_parse(given->target, given->text, ENDPOINT_PORT_REQUIRED);
}

static const char *take_networks(value *given) {
    return network_list_parse(given->target, given->text, given->fault, FAULT_SIZE) ? NULL
                                                                                    : given->fault;
}

static const char *take_names(value *given) {
    for (const char *c = given->text; *c != '\0'; c++) {
        if (!isalnum((uint8_t)*c) && strchr("-._" CONFIG_SEPARATORS, *c) == NULL) {
            return "write host names alone, like bbs.example.org, with no http:// and no port";
        }
    }
    return keep(given, *given->text != '\0' ? must_format("%s", given->text) : NULL);
}

static const char *take_title(value *given) {
    snprintf(given->fault, FAULT_SIZE, "a title has 1 to %d bytes", SETTINGS_TITLE_MAX);
    return *given->text == '\0' || strlen(given->text) > SETTINGS_TITLE_MAX
               ? given->fault
               : keep(given, must_format("%s", given->text));
}

static const char *take_choice(value *given) {
    if (config_find_word(given->choices, given->text, strlen(given->text)) < 0) {
        snprintf(given->fault, FAULT_SIZE, "it must be one of: %s", given->choices);
        return given->fault;
    }
    char *word = must_format("%s", given->text);
    for (char *c = word; *c != '\0'; c++) {
        *c = (char)tolower((uint8_t)*c);
    }
    return keep(given, word);
}

static const char *take_path(value *given) {
    return keep(given, *given->text != '\0' ? config_full_path(given->text, given->folder) : NULL);
}

// clang-format off
static const web_key KEYS[] = {
    {"callers", "listen", take_listen, AT(callers.listen), .preset = "127.0.0.1:6480"},
    {"callers", "title", take_title, AT(title), .preset = "An Atari bulletin board"},
    {"callers", "terminal", take_choice, AT(terminal), "auto", "auto, atascii, ansi, ascii"},
    {"callers", "port", take_choice, AT(port), "r1", "r1, r2"},
    {"callers", "proxy", take_networks, AT(callers.proxy), .preset = ""},
    {"callers", "names", take_names, AT(callers.names), .preset = ""},
    {"sysop", "listen", take_listen, AT(sysop.listen), .preset = "127.0.0.1:6481"},
    {"sysop", "password_file", take_path, AT(password_file), .preset = "spcweb.password"},
    {"sysop", "certificate", take_path, AT(certificate), .preset = ""},
    {"sysop", "key", take_path, AT(key), .preset = ""},
    {"sysop", "proxy", take_networks, AT(sysop.proxy), .preset = ""},
    {"sysop", "names", take_names, AT(sysop.names), .preset = ""},
    {"sockets", "spcd", take_path, AT(spcd_socket), .preset = ""},
    {"sockets", "spcxl", take_path, AT(xl_socket), .preset = ""},
};
// clang-format on

typedef struct reading {
    web_settings *settings;
    char *folder;
    char *set_at[COUNT_OF(KEYS)];
} reading;

static const web_key *find_key(const ini_assignment *line) {
    suggestion guess = {.typed = line->key};
    const char *home = NULL;
    for (const web_key *key = KEYS; key < KEYS + COUNT_OF(KEYS); key++) {
        bool is_in_section = strcasecmp(line->section, key->section) == 0;
        if (strcasecmp(line->key, key->name) != 0) {
            suggestion_consider(&guess, key->name);
        } else if (is_in_section) {
            return key;
        } else {
            home = home != NULL ? "callers] or [sysop" : key->section;
        }
    }
    if (home != NULL) {
        log_plain("%s: key \"%s\" belongs under [%s]", line->origin, line->key, home);
    } else if (strcasecmp(line->key, "password") == 0) {
        log_plain("%s: a password is not kept here; spcweb --set-password sets it", line->origin);
    } else {
        log_plain("%s: unknown key \"%s\" in [%s]; %s%s%s", line->origin, line->key, line->section,
                  guess.best ? "did you mean \"" : "man spcweb lists them all",
                  guess.best ? guess.best : "", guess.best ? "\"?" : "");
    }
    return NULL;
}

static bool take(const reading *from, const web_key *key, const char *origin, const char *text) {
    value given = {text, from->folder, key->choices, .target = (char *)from->settings + key->place};
    const char *fault = key->take(&given);
    if (fault != NULL) {
        log_plain("%s: bad value \"%.200s\" for %s: %s", origin, text, key->name, fault);
    }
    return fault == NULL;
}

static bool assign(void *context, const ini_assignment *line) {
    reading *from = context;
    const web_key *key = find_key(line);
    if (key == NULL) {
        return false;
    }
    char **set_at = &from->set_at[key - KEYS];
    if (*set_at != NULL) {
        log_plain("%s: %s is already set at %s; keep one of the two", line->origin, key->name,
                  *set_at);
        return false;
    }
    *set_at = must_format("%s", line->origin);
    if (line->cut_at_comment && key->take == take_title) {
        log_plain("%s: the ; or # may be in the title or a comment; put the title in 'quotes'",
                  line->origin);
        return false;
    }
    return take(from, key, line->origin, line->value);
}

bool settings_load(web_settings *self, const char *file) {
    reading from = {self, .folder = config_folder_of(file)};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        take(&from, &KEYS[i], "the default", KEYS[i].preset);
    }
    bool is_sound = file == NULL || ini_file_read(file, assign, &from);
    if (is_sound && (self->certificate == NULL) != (self->key == NULL)) {
        log_plain("%s: TLS needs both a certificate and a key in [sysop]", file);
        is_sound = false;
    }
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        free(from.set_at[i]);
    }
    free(from.folder);
    return is_sound;
}

bool settings_set(web_settings *self, const char *origin, const char *section, const char *key,
                  const char *text) {
    reading from = {self, .folder = config_folder_of(NULL)};
    const web_key *found = find_key(&(ini_assignment){origin, section, key, .value = text});
    bool is_sound = found != NULL && take(&from, found, origin, text);
    free(from.folder);
    return is_sound;
}

bool settings_serves(const side_settings *side) {
    return side->listen.host[0] != '\0';
}

void settings_free(web_settings *self) {
    for (const web_key *key = KEYS; key < KEYS + COUNT_OF(KEYS); key++) {
        if (key->take != take_listen && key->take != take_networks) {
            keep(&(value){.target = (char *)self + key->place}, NULL);
        }
    }
}
