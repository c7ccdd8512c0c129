/* What spcweb.ini and the command line set. docs/reference/spcweb.md lists the keys. */
#ifndef TOOLS_SPCWEB_SETTINGS_H
#define TOOLS_SPCWEB_SETTINGS_H

#include "host/address.h"

enum {
    SETTINGS_TITLE_MAX = 80
};

typedef struct side_settings {
    endpoint listen; /* with no host if this side is not served */
    network_list proxy;
    char *names; /* between commas or blanks; may be NULL */
} side_settings;

/* A path that is not set is NULL. */
typedef struct web_settings {
    side_settings callers, sysop;
    char *title, *terminal, *port;
    char *password_file, *certificate, *key;
    char *spcd_socket, *xl_socket;
} web_settings;

/* The defaults, and then the file, which may be NULL. Returns false, having said what is wrong. */
bool settings_load(web_settings *self, const char *file);

/* For an option, which `origin` names. Returns false, having said what is wrong. */
bool settings_set(web_settings *self, const char *origin, const char *section, const char *key,
                  const char *text);

bool settings_serves(const side_settings *side);
void settings_free(web_settings *self);

#endif
