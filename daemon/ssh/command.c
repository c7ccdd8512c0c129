#include "daemon/ssh/command.h"

#include <ctype.h>
#include <stdlib.h>
#include <unistd.h>

#include "host/memory.h"

enum {
    KEEPALIVE_PROBES = 3
};

/*
 * The user's own keys, agent and configuration stay out of it: whoever has the Atari's keyboard
 * would have them too. Options on the command line win over the folder's config.
 */
static const char *const OPTIONS[] = {
    "EscapeChar=none",
    "RequestTTY=force",
    "LogLevel=VERBOSE", /* for its word that we are logged on */
    "StrictHostKeyChecking=accept-new",
    "UserKnownHostsFile=known_hosts",
    "HashKnownHosts=no",
    "IdentityAgent=none",
    "IdentitiesOnly=yes",
    "IdentityFile=id_ed25519",
    "IdentityFile=id_ecdsa",
    "IdentityFile=id_rsa",
    "ClearAllForwardings=yes",
    "ForwardAgent=no",
    "ForwardX11=no",
    "PermitLocalCommand=no",
    "ControlPath=none",
};

static char *make_term(const char *type) {
    char *variable = must_format("TERM=%s", type);
    for (char *c = &variable[sizeof "TERM"]; *c != '\0'; c++) {
        *c = (char)tolower((unsigned char)*c); /* as terminfo has its names */
    }
    return variable;
}

void ssh_command_make(ssh_command *self, const dial_target *target, const char *folder,
                      unsigned keepalive) {
    char *config = must_format("%s/config", folder);
    const char *path = getenv("PATH");
    char **word = self->arguments;

    /* ssh asks for a password on its controlling terminal, which libuv cannot give a child. */
    *word++ = must_format("setsid");
    *word++ = must_format("--ctty");
    *word++ = must_format("ssh");
    *word++ = must_format("-F%s", access(config, F_OK) == 0 ? "config" : "/dev/null");
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        *word++ = must_format("-o%s", OPTIONS[i]);
    }
    *word++ = must_format("-oServerAliveInterval=%u",
                          (keepalive + KEEPALIVE_PROBES - 1) / KEEPALIVE_PROBES);
    *word++ = must_format("-p%u", target->address.port);
    if (*target->user != '\0') {
        *word++ = must_format("-l%s", target->user);
    }
    *word++ = must_format("--");
    *word++ = must_format("%s", target->address.host);
    *word = NULL;
    self->environment[0] = must_format("PATH=%s", path != NULL ? path : "/usr/bin:/bin");
    self->environment[1] = must_format("LC_ALL=C");
    self->environment[2] = make_term(target->terminal.type);
    self->environment[3] = NULL;
    free(config);
}

void ssh_command_free(ssh_command *self) {
    for (char **word = self->arguments; *word != NULL; word++) {
        free(*word);
    }
    for (char **variable = self->environment; *variable != NULL; variable++) {
        free(*variable);
    }
}
