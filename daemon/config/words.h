/* Splits a command at blanks. Quotes of either kind keep blanks in a word; nothing else is special.
 */
#ifndef DAEMON_CONFIG_WORDS_H
#define DAEMON_CONFIG_WORDS_H

/* Returns a NULL-terminated list, in one block for the caller to free; or NULL if a quote is open.
 */
char **words_split(const char *text);

#endif
