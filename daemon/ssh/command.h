/* The command line and environment for OpenSSH's client. The Atari sets only TERM. */
#ifndef DAEMON_SSH_COMMAND_H
#define DAEMON_SSH_COMMAND_H

#include "core/modem/dial_string.h"

enum {
    SSH_ARGUMENTS_MAX = 64
};

typedef struct ssh_command {
    char *arguments[SSH_ARGUMENTS_MAX];
    char *environment[4];
} ssh_command;

/* It is to run in `folder`, which has its known_hosts, and any keys and config. */
void ssh_command_make(ssh_command *self, const dial_target *target, const char *folder,
                      unsigned keepalive);
void ssh_command_free(ssh_command *self);

#endif
