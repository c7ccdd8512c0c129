/* The kinds of value that every configuration file has. */
#ifndef HOST_CONFIG_VALUES_H
#define HOST_CONFIG_VALUES_H

#include "core/base/base.h"

#define CONFIG_SEPARATORS ", \t"

/* Returns the word's place in a list of them, or -1. */
int config_find_word(const char *list, const char *word, size_t length);

/* Both return false for any other text. */
bool config_parse_switch(const char *text, bool *is_on);
bool config_parse_number(const char *text, unsigned min, unsigned max, unsigned *number);

/* These two are for the caller to free. An empty path stays empty, and ~/ is the user's home. */
char *config_full_path(const char *text, const char *folder);
char *config_folder_of(const char *file); /* the current one, for NULL */

#endif
