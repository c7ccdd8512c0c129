#include "xl/config/board_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "host/config/ini_file.h"
#include "host/config/suggest.h"
#include "host/config/values.h"
#include "host/log.h"
#include "host/memory.h"

#define AT(member) offsetof(xl_options, member)

typedef struct board_key board_key;

typedef struct reading {
    xl_options *options;
    const board_key *key;
    const char *home;
    char *set_at[OPTIONS_TEXTS_MAX]; /* for each key */
} reading;

/* Returns NULL, or what is wrong. */
typedef const char *(*value_taker)(reading *r, const char *value);

struct board_key {
    const char *section, *name;
    value_taker take;
    size_t place;               /* in the options */
    const char *before, *after; /* what makes a step of the value */
    unsigned max;
};

static void *target(const reading *r) {
    return (char *)r->options + r->key->place;
}

static const char *keep(reading *r, const char *value) {
    return *value == '\0' ? NULL : options_keep(r->options, must_format("%s", value));
}

static const char *take_home(reading *r, const char *value) {
    r->home = *value == '\0' ? r->home : options_keep(r->options, config_full_path(value, r->home));
    return NULL;
}

static const char *take_path(reading *r, const char *value) {
    if (*value == '=') {
        return "write the key with no colon, as in d1 = disk.atr";
    }
    *(const char **)target(r) = keep(r, value);
    return NULL;
}

static const char *take_cartridge(reading *r, const char *value) {
    size_t index = (size_t)((const char **)target(r) - r->options->media.cartridges);
    return *value == '\0' ? NULL : options_set_cartridge(r->options, index, keep(r, value));
}

static const char *take_switch(reading *r, const char *value) {
    return config_parse_switch(value, target(r)) ? NULL : "it must be yes or no";
}

static const char *take_number(reading *r, const char *value) {
    snprintf(r->options->fault, OPTIONS_FAULT_SIZE, "it must be a whole number from 1 to %u",
             r->key->max);
    return config_parse_number(value, 1, r->key->max, target(r)) ? NULL : r->options->fault;
}

static const char *take_memory(reading *r, const char *value) {
    return options_set_memory(r->options, value);
}

static const char *take_ring(reading *r, const char *value) {
    return options_set_ring(r->options, value);
}

static const char *take_buses(reading *r, const char *value) {
    char *copy = must_format("%s", value);
    const char *fault = NULL;
    r->options->cards.bus_count = 0;
    for (char *rest = copy, *word; fault == NULL && (word = strsep(&rest, CONFIG_SEPARATORS));) {
        fault = *word == '\0' ? NULL : options_add_bus(r->options, word);
    }
    free(copy);
    return fault;
}

static const char *take_step(reading *r, const char *value) {
    char *script = r->options->start_keys;
    size_t used = strlen(script);
    script_step step;
    if ((size_t)snprintf(&script[used], SCRIPT_MAX - used, "%s%s%s", r->key->before, value,
                         r->key->after) >= SCRIPT_MAX - used) {
        snprintf(r->options->fault, OPTIONS_FAULT_SIZE, "[start] holds at most %d bytes",
                 SCRIPT_MAX);
    } else if (!script_is_sound(&script[used], &step)) {
        snprintf(r->options->fault, OPTIONS_FAULT_SIZE, "%s", step.error);
    } else {
        return NULL;
    }
    script[used] = '\0';
    return r->options->fault;
}

// clang-format off
static const board_key KEYS[] = {
    {"xl", "home", .take = take_home},
    {"xl", "os", take_path, .place = AT(media.os)},
    {"xl", "basic", take_path, .place = AT(media.basic)},
    {"xl", "cart", take_cartridge, .place = AT(media.cartridges[0])},
    {"xl", "cart_on_top", take_cartridge, .place = AT(media.cartridges[1])},
    {"xl", "memory", .take = take_memory},
    {"xl", "program", take_path, .place = AT(program)},
    {"xl", "folder", take_path, .place = AT(folder)},
    {"xl", "bus", .take = take_buses},
    {"xl", "ring", .take = take_ring},
    {"xl", "control", take_path, .place = AT(control)},
    {"xl", "transcript", take_switch, .place = AT(has_transcript)},
    {"xl", "pal", take_switch, .place = AT(pal)},
    {"xl", "warp", take_switch, .place = AT(warp)},
    {"xl", "plain", take_switch, .place = AT(cards.plain)},
    {"disks", "d1", take_path, .place = AT(media.disks[0])},
    {"disks", "d2", take_path, .place = AT(media.disks[1])},
    {"disks", "d3", take_path, .place = AT(media.disks[2])},
    {"disks", "d4", take_path, .place = AT(media.disks[3])},
    {"disks", "d5", take_path, .place = AT(media.disks[4])},
    {"disks", "d6", take_path, .place = AT(media.disks[5])},
    {"disks", "d7", take_path, .place = AT(media.disks[6])},
    {"disks", "d8", take_path, .place = AT(media.disks[7])},
    {"watchdog", "on", take_switch, .place = AT(watchdog.is_on)},
    {"watchdog", "calls", take_number, AT(watchdog.calls), .max = 100},
    {"watchdog", "patience", take_number, AT(watchdog.patience), .max = 3600},
    {"watchdog", "folder", take_path, .place = AT(watchdog.folder)},
    {"start", "wait", take_step, .before = "{wait ", "}"},
    {"start", "enter", take_step, .before = "", "{return}"},
    {"start", "type", take_step, .before = "", ""},
    {"start", "key", take_step, .before = "{", "}"},
    {"start", "pause", take_step, .before = "{pause ", "}"},
};
// clang-format on

_Static_assert(2 * COUNT_OF(KEYS) <= OPTIONS_TEXTS_MAX, "each path is kept as written and in full");

static const board_key *find_key(const ini_assignment *a) {
    suggestion guess = {.typed = a->key};
    const char *elsewhere = NULL;
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        bool has_name = strcasecmp(a->key, KEYS[i].name) == 0;
        if (has_name && strcasecmp(a->section, KEYS[i].section) == 0) {
            return &KEYS[i];
        }
        elsewhere = has_name && elsewhere == NULL ? KEYS[i].section : elsewhere;
        suggestion_consider(&guess, KEYS[i].name);
    }
    if (elsewhere != NULL) {
        log_plain("%s: key \"%s\" belongs under [%s]", a->origin, a->key, elsewhere);
    } else if (guess.best != NULL) {
        log_plain("%s: unknown key \"%s\" in [%s]; did you mean \"%s\"?", a->origin, a->key,
                  a->section, guess.best);
    } else if (strcasecmp(a->section, "start") == 0) {
        log_plain("%s: unknown key \"%s\" in [start]; put \"enter =\" before a line to type",
                  a->origin, a->key);
    } else {
        log_plain("%s: unknown key \"%s\" in [%s]; man spcxl lists them all", a->origin, a->key,
                  a->section);
    }
    return NULL;
}

static bool assign(void *context, const ini_assignment *a) {
    reading *r = context;
    if ((r->key = find_key(a)) == NULL) {
        return false;
    }
    char **set_at = &r->set_at[r->key - KEYS];
    if (*set_at != NULL) {
        log_plain("%s: %s is already set at %s; keep one of the two", a->origin, a->key, *set_at);
        return false;
    }
    *set_at = r->key->take == take_step ? NULL : must_format("%s", a->origin);
    if (a->cut_at_comment && r->key->take == take_step && strcmp(r->key->before, "") == 0) {
        log_plain("%s: the ; or # may be text to type or a comment; put the value in 'quotes'",
                  a->origin);
        return false;
    }
    const char *fault = r->key->take(r, a->value);
    if (fault != NULL) {
        log_plain("%s: bad value \"%.200s\" for %s: %s", a->origin, a->value, r->key->name, fault);
    }
    return fault == NULL;
}

/* Not before the end, since `home` may come after the paths that start there. */
static void complete_paths(reading *r) {
    for (r->key = KEYS; r->key < KEYS + COUNT_OF(KEYS); r->key++) {
        const char **path = target(r);
        if ((r->key->take == take_path || r->key->take == take_cartridge) && *path != NULL) {
            *path = strcmp(*path, ".") == 0
                        ? r->home
                        : options_keep(r->options, config_full_path(*path, r->home));
        }
    }
}

static bool sets(const reading *r, size_t place) {
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        if (KEYS[i].place == place && r->set_at[i] != NULL) {
            return true;
        }
    }
    return false;
}

bool board_file_read(xl_options *options, const char *path) {
    reading r = {.options = options, .home = options_keep(options, config_folder_of(path))};
    options->is_service = options->watchdog.is_on = true;
    options->cards.bus_is_optional = false;
    options->control = "spcxl.sock";
    bool is_sound = ini_file_read(path, assign, &r);
    complete_paths(&r);

    /* A real board keeps redrawing its clock, and shows callers' passwords. */
    if (!sets(&r, AT(has_transcript)) && options->media.os != NULL) {
        options->has_transcript = !log_is_journal(STDOUT_FILENO);
    }
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        free(r.set_at[i]);
    }
    return is_sound;
}
