#include "daemon/config/values.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/modem/modem_profile.h"
#include "core/roms/card/firmware.h"
#include "daemon/config/words.h"
#include "host/config/values.h"
#include "host/memory.h"

#define DIGITS "0123456789"

typedef struct parsing {
    const config_key *key;
    const char *text;
    const char *folder;
    void *target;
    char *error;
} parsing;

#define FAIL(p, ...) (snprintf((p)->error, VALUE_ERROR_SIZE, __VA_ARGS__), NULL)

static char *lower_case(const char *text) {
    char *copy = must_format("%s", text);
    for (char *c = copy; *c != '\0'; c++) {
        *c = (char)tolower((unsigned char)*c);
    }
    return copy;
}

static char *parse_choice(const parsing *p) {
    int index = config_find_word(p->key->choices, p->text, strlen(p->text));
    if (index < 0) {
        return FAIL(p, "it must be one of: %s", p->key->choices);
    }
    *(unsigned *)p->target = (unsigned)index;
    return lower_case(p->text);
}

static char *parse_flags(const parsing *p) {
    unsigned flags = 0;
    for (const char *word = p->text; *(word += strspn(word, CONFIG_SEPARATORS)) != '\0';) {
        size_t length = strcspn(word, CONFIG_SEPARATORS);
        int index = config_find_word(p->key->choices, word, length);
        if (index < 0) {
            return FAIL(p, "it must be a list of: %s", p->key->choices);
        }
        flags |= 1U << index;
        word += length;
    }
    *(unsigned *)p->target = flags;
    return lower_case(p->text);
}

static char *parse_switch(const parsing *p) {
    bool is_on = false;
    if (!config_parse_switch(p->text, &is_on)) {
        return FAIL(p, "it must be yes or no");
    }
    *(unsigned *)p->target = is_on;
    return must_format("%s", is_on ? "yes" : "no");
}

static char *parse_number(const parsing *p) {
    if (!config_parse_number(p->text, p->key->min, p->key->max, p->target)) {
        return FAIL(p, "it must be a whole number from %u to %u", p->key->min, p->key->max);
    }
    return must_format("%u", *(unsigned *)p->target);
}

static char *parse_signed(const parsing *p) {
    bool is_negative = *p->text == '-';
    unsigned size = 0;
    if (!config_parse_number(p->text + is_negative, 0, p->key->max, &size)) {
        return FAIL(p, "it must be a whole number from -%u to %u", p->key->max, p->key->max);
    }
    *(int *)p->target = is_negative ? -(int)size : (int)size;
    return must_format("%d", *(int *)p->target);
}

static char *parse_seconds(const parsing *p) {
    char *end = NULL;
    double seconds = strtod(p->text, &end);
    if (end == p->text || *end != '\0' || p->text[strspn(p->text, DIGITS ".")] != '\0' ||
        seconds < p->key->min || seconds > p->key->max) {
        return FAIL(p, "it must be seconds from %u to %u, like 10 or 0.5", p->key->min,
                    p->key->max);
    }
    unsigned milliseconds = (unsigned)(seconds * 1000 + 0.999);
    *(unsigned *)p->target = milliseconds;
    return must_format("%.10g", milliseconds / 1000.0);
}

static char *parse_endpoint(const parsing *p) {
    endpoint address = {0};
    const char *fault =
        *p->text == '\0' ? NULL : endpoint_parse(&address, p->text, ENDPOINT_PORT_REQUIRED);
    if (fault == NULL && p->key->kind == VALUE_REMOTE && *p->text != '\0' && address.port == 0) {
        fault = "port 0 cannot be called";
    }
    if (fault != NULL) {
        return FAIL(p, "%s", fault);
    }
    char text[ENDPOINT_TEXT_SIZE];
    endpoint_format(&address, text);
    *(endpoint *)p->target = address;
    return must_format("%s", text);
}

static char *parse_networks(const parsing *p) {
    bool parsed = network_list_parse(p->target, p->text, p->error, VALUE_ERROR_SIZE);
    return parsed ? must_format("%s", p->text) : NULL;
}

static char *keep(const parsing *p, char *text) {
    *(const char **)p->target = text;
    return text;
}

static char *parse_text(const parsing *p) {
    size_t length = strlen(p->text);
    if (length < p->key->min || length > p->key->max) {
        return FAIL(p, "it must be %u to %u bytes long", p->key->min, p->key->max);
    }
    return keep(p, must_format("%s", p->text));
}

static char *parse_modem_settings(const parsing *p) {
    modem_profile scratch;
    modem_profile_init(&scratch);
    const char *bad = modem_profile_apply(&scratch, p->text);
    if (bad != NULL) {
        return FAIL(p, "it takes only settings, such as E0 or S0=1, and \"%.20s\" is none", bad);
    }
    return keep(p, must_format("%s", p->text));
}

static char *parse_command(const parsing *p) {
    char **words = words_split(p->text);
    if (words == NULL) {
        return FAIL(p, "a quote in it is not closed");
    }
    free(words);
    return keep(p, must_format("%s", p->text));
}

static char *parse_path(const parsing *p) {
    return keep(p, config_full_path(p->text, p->folder));
}

static bool read_firmware(const parsing *p, const char *path) {
    uint8_t image[CARD_ROM_SIZE + 1];
    FILE *file = fopen(path, "rb");
    size_t size = file ? fread(image, 1, sizeof image, file) : 0;
    bool read = false;
    if (file == NULL || ferror(file)) {
        (void)FAIL(p, "it is not extended, compatible or strict, and %s cannot be read: %s", path,
                   strerror(errno));
    } else if (size != CARD_ROM_SIZE) {
        (void)FAIL(p, "the image must be %d bytes, and %s is %s%zu", CARD_ROM_SIZE, path,
                   size > CARD_ROM_SIZE ? "more than " : "", size_min(size, CARD_ROM_SIZE));
    } else {
        memcpy(p->target, image, CARD_ROM_SIZE);
        read = true;
    }
    if (file != NULL) {
        fclose(file);
    }
    return read;
}

static char *parse_firmware(const parsing *p) {
    static const struct {
        const char *name;
        const uint8_t *rom;
    } ROMS[] = {{"extended", firmware_compatible}, /* load.c adds its banks */
                {"compatible", firmware_compatible},
                {"strict", firmware_strict}};
    for (size_t i = 0; i < COUNT_OF(ROMS); i++) {
        if (strcasecmp(p->text, ROMS[i].name) == 0) {
            memcpy(p->target, ROMS[i].rom, CARD_ROM_SIZE);
            return must_format("%s", ROMS[i].name);
        }
    }
    char *path = config_full_path(p->text, p->folder);
    if (!read_firmware(p, path)) {
        free(path);
        return NULL;
    }
    return path;
}

char *value_parse(const config_key *key, const char *text, const char *folder, void *target,
                  char error[VALUE_ERROR_SIZE]) {
    static char *(*const PARSERS[])(const parsing *) = {
        [VALUE_CHOICE] = parse_choice,     [VALUE_NUMBER] = parse_number,
        [VALUE_SIGNED] = parse_signed,     [VALUE_SECONDS] = parse_seconds,
        [VALUE_LISTEN] = parse_endpoint,   [VALUE_REMOTE] = parse_endpoint,
        [VALUE_NETWORKS] = parse_networks, [VALUE_TEXT] = parse_text,
        [VALUE_PATH] = parse_path,         [VALUE_FIRMWARE] = parse_firmware,
        [VALUE_COMMAND] = parse_command,   [VALUE_FLAGS] = parse_flags,
        [VALUE_SWITCH] = parse_switch,     [VALUE_MODEM_SETTINGS] = parse_modem_settings,
    };
    for (const char *c = text; *c != '\0'; c++) {
        if ((uint8_t)*c < ' ' && *c != '\t') {
            snprintf(error, VALUE_ERROR_SIZE, "it holds a control character");
            return NULL;
        }
    }
    return PARSERS[key->kind](&(parsing){key, text, folder, target, error});
}

bool value_is_free_text(const config_key *key) {
    return key->kind == VALUE_TEXT || key->kind == VALUE_PATH || key->kind == VALUE_COMMAND;
}
