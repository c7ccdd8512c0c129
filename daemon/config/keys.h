/* The one table of configuration keys, which drives parsing, --check and the reference. */
#ifndef DAEMON_CONFIG_KEYS_H
#define DAEMON_CONFIG_KEYS_H

#include "daemon/config/config.h"

typedef enum value_kind {
    VALUE_CHOICE,         /* unsigned */
    VALUE_FLAGS,          /* unsigned, a bit for each choice */
    VALUE_SWITCH,         /* unsigned, 0 or 1 */
    VALUE_MODEM_SETTINGS, /* const char * */
    VALUE_NUMBER,         /* unsigned */
    VALUE_SIGNED,         /* int, up to `max` either way */
    VALUE_SECONDS,        /* unsigned milliseconds */
    VALUE_LISTEN,         /* endpoint */
    VALUE_REMOTE,         /* endpoint */
    VALUE_NETWORKS,       /* network_list */
    VALUE_TEXT,           /* const char * */
    VALUE_PATH,           /* const char * */
    VALUE_COMMAND,        /* const char * */
    VALUE_FIRMWARE,       /* the ROM's bytes */
} value_kind;

typedef struct config_key {
    const char *name;
    value_kind kind;
    size_t offset;           /* in the section's struct */
    const char *defaults[2]; /* the second is R2's, where it differs */
    const char *help;
    const char *choices; /* between commas and spaces */
    unsigned min, max;   /* a number's range, or a text's length */
} config_key;

typedef struct config_section {
    const char *name;
    size_t offset; /* in spcd_config */
    const config_key *keys;
    size_t key_count;
    bool second; /* R2 */
} config_section;

extern const config_section CONFIG_SECTIONS[];
extern const size_t CONFIG_SECTION_COUNT;

const char *config_key_default(const config_section *section, const config_key *key);

/* The reference, as a Markdown table. */
void config_print_keys(FILE *out);

#endif
