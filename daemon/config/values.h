/* Turns the text of a configuration value into what its key's kind calls for. */
#ifndef DAEMON_CONFIG_VALUES_H
#define DAEMON_CONFIG_VALUES_H

#include "daemon/config/keys.h"

enum {
    VALUE_ERROR_SIZE = 1024
};

/*
 * Stores the value in `target`. Returns its plain spelling, which the caller frees and which a
 * text or path in `target` points to; or NULL, with `error` saying what is wrong.
 */
char *value_parse(const config_key *key, const char *text, const char *folder, void *target,
                  char error[VALUE_ERROR_SIZE]);

/* Whether the kind can hold " ;" or " #", which then cannot be told from a comment. */
bool value_is_free_text(const config_key *key);

#endif
