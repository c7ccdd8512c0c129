/* Cuts the text after "AT" into its commands. */
#ifndef CORE_MODEM_AT_COMMAND_H
#define CORE_MODEM_AT_COMMAND_H

#include "core/base/base.h"

enum {
    AT_LINE_MAX = 300, /* characters after "AT": room for the longest host name */
    AT_NAME_MAX = 11,
};

/* The name of another modem's command that this one lacks. It takes the rest of the line. */
#define AT_FOREIGN "!"

typedef enum at_access {
    AT_PLAIN,
    AT_QUERY,   /* Sn? */
    AT_SET,     /* Sn=value */
    AT_SET_BIT, /* Sn.bit=value */
} at_access;

typedef struct at_command {
    char name[AT_NAME_MAX + 1]; /* in upper case, as "E", "&C" or "+MS"; empty for a bare "=" */
    unsigned number;            /* 0 if there is none */
    at_access access;
    unsigned bit, value;
    bool asks_range;            /* =? */
    bool is_extended;           /* a word after a sign, as in +MS=V34 */
    char text[AT_LINE_MAX + 1]; /* what a command that takes text was given, less outer blanks */
} at_command;

/* Moves `text` past one command. Returns false at the end of the line. */
bool at_next_command(const char **text, at_command *command);

#endif
