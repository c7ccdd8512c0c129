/* Cuts the text after "AT" into its commands. */
#ifndef CORE_MODEM_AT_COMMAND_H
#define CORE_MODEM_AT_COMMAND_H

#include "core/base/base.h"

enum {
    AT_LINE_MAX = 300 /* characters after "AT": room for the longest host name */
};

typedef enum at_access {
    AT_PLAIN,
    AT_QUERY,   /* Sn? */
    AT_SET,     /* Sn=value */
    AT_SET_BIT, /* Sn.bit=value */
} at_access;

typedef struct at_command {
    char name[3];    /* in upper case, as "E" or "&C"; empty for a bare "=" or "?" */
    unsigned number; /* 0 if there is none */
    at_access access;
    unsigned bit, value;
} at_command;

/* Moves `text` past one command. Returns false at the end of the line. */
bool at_next_command(const char **text, at_command *command);

#endif
