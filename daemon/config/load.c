#include "daemon/config/load.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/card/antic_card.h"
#include "core/roms/card/firmware.h"
#include "daemon/config/check.h"
#include "daemon/config/directory.h"
#include "daemon/config/values.h"
#include "host/config/ini_file.h"
#include "host/config/suggest.h"
#include "host/config/values.h"
#include "host/log.h"
#include "host/memory.h"

static void report_unknown(const ini_assignment *a, const char *what, const suggestion *guess) {
    if (guess->best != NULL) {
        log_plain("%s: unknown %s; did you mean \"%s\"?", a->origin, what, guess->best);
    } else {
        log_plain("%s: unknown %s; spcd --keys lists them all", a->origin, what);
    }
}

static const config_section *find_section(const ini_assignment *a) {
    suggestion guess = {.typed = a->section};
    for (size_t s = 0; s < CONFIG_SECTION_COUNT; s++) {
        if (strcasecmp(a->section, CONFIG_SECTIONS[s].name) == 0) {
            return &CONFIG_SECTIONS[s];
        }
        suggestion_consider(&guess, CONFIG_SECTIONS[s].name);
    }
    suggestion_consider(&guess, PHONEBOOK_SECTION);
    if (*a->section == '\0') {
        log_plain("%s: key \"%s\" is in no section; put a line like [r1] above it", a->origin,
                  a->key);
        return NULL;
    }
    char *what = must_format("section [%s] for key \"%s\"", a->section, a->key);
    report_unknown(a, what, &guess);
    free(what);
    return NULL;
}

static const config_key *find_key(const config_section *section, const ini_assignment *a) {
    suggestion guess = {.typed = a->key};
    for (size_t k = 0; k < section->key_count; k++) {
        if (strcasecmp(a->key, section->keys[k].name) == 0) {
            return &section->keys[k];
        }
        suggestion_consider(&guess, section->keys[k].name);
    }
    char *what = must_format("key \"%s\" in [%s]", a->key, section->name);
    report_unknown(a, what, &guess);
    free(what);
    return NULL;
}

static bool assign(spcd_config *settings, const ini_assignment *a, bool from_file) {
    if (strcasecmp(a->section, PHONEBOOK_SECTION) == 0) {
        return phonebook_assign(&settings->phonebook, a, from_file);
    }
    const config_section *section = find_section(a);
    const config_key *key = section ? find_key(section, a) : NULL;
    if (key == NULL) {
        return false;
    }
    config_entry *entry = &settings->entries[section - CONFIG_SECTIONS][key - section->keys];
    if (from_file && entry->from_file) {
        log_plain("%s: %s.%s is already set at %s; keep one of the two", a->origin, section->name,
                  key->name, entry->origin);
        return false;
    }
    if (a->cut_at_comment && value_is_free_text(key)) {
        log_plain("%s: the ; or # in %s.%s may be text or a comment; put the value in quotes",
                  a->origin, section->name, key->name);
        return false;
    }
    char error[VALUE_ERROR_SIZE];
    char *target = (char *)settings + section->offset + key->offset;
    char *text = value_parse(key, a->value, settings->folder, target, error);
    if (text == NULL) {
        log_plain("%s: bad value \"%.200s\" for %s.%s: %s", a->origin, a->value, section->name,
                  key->name, error);
        return false;
    }
    free(entry->text);
    free(entry->origin);
    *entry = (config_entry){text, must_format("%s", a->origin), from_file};
    return true;
}

static bool assign_from_file(void *context, const ini_assignment *assignment) {
    return assign(context, assignment, true);
}

static bool assign_from_argument(spcd_config *settings, const char *argument) {
    char *copy = must_format("%s", argument);
    char *value = copy;
    char *key = strsep(&value, "=");
    char *section = strsep(&key, ".");
    bool done = false;
    if (value == NULL || key == NULL) {
        log_plain("--set %s: expected SECTION.KEY=VALUE, as in r1.type=loopback", argument);
    } else {
        done = assign(settings, &(ini_assignment){"--set", section, key, value, false}, false);
    }
    free(copy);
    return done;
}

static bool assign_defaults(spcd_config *settings) {
    bool done = true;
    for (size_t s = 0; s < CONFIG_SECTION_COUNT; s++) {
        const config_section *section = &CONFIG_SECTIONS[s];
        for (size_t k = 0; k < section->key_count; k++) {
            const config_key *key = &section->keys[k];
            ini_assignment a = {"the default", section->name, key->name,
                                config_key_default(section, key), false};
            done &= assign(settings, &a, false);
        }
    }
    return done;
}

static void add_banks(card_config *card) {
    uint8_t slow = card->extra_rates == EXTRA_RATES_850 ? JUMPER_SLOW_CODES : 0;
    card->is_banked = true;
    memcpy(card->banks, firmware_extended, BANKED_ROM_SIZE);
    firmware_set_jumpers(card->banks, (uint8_t)(slow | (card->serial_printer & JUMPERS_P2_PORT)));
}

/* Antic's card has its own ROM, one port and no printer. */
static void fit_to_model(spcd_config *settings) {
    const char *firmware = config_entry_of(settings, settings->card.firmware)->text;
    if (settings->card.model != MODEL_ANTIC) {
        if (strcmp(firmware, "extended") == 0) {
            add_banks(&settings->card);
        }
        return;
    }
    if (strchr(firmware, '/') == NULL) {
        memcpy(settings->card.firmware, antic_rom, CARD_ROM_SIZE);
    }
    settings->ports[1].type = PORT_NONE;
    settings->printer.spool = "";
}

spcd_config *config_load(const char *path, const char *const *assignments,
                         size_t assignment_count) {
    spcd_config *settings = must_allocate(sizeof *settings);
    settings->folder = config_folder_of(path);
    bool sound = assign_defaults(settings);
    if (path != NULL) {
        sound &= ini_file_read(path, assign_from_file, settings);
    }
    for (size_t i = 0; i < assignment_count; i++) {
        sound &= assign_from_argument(settings, assignments[i]);
    }
    fit_to_model(settings);
    for (size_t i = 0; i < CARD_PORTS; i++) {
        const char *directory = settings->ports[i].directory;
        sound &= *directory == '\0' || directory_read(&settings->directories[i], directory);
    }
    if (!sound || !config_check(settings)) {
        config_free(settings);
        return NULL;
    }
    return settings;
}
