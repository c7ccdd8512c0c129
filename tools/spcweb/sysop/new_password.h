/* spcweb --set-password. */
#ifndef TOOLS_SPCWEB_SYSOP_NEW_PASSWORD_H
#define TOOLS_SPCWEB_SYSOP_NEW_PASSWORD_H

/* Asks twice on a terminal, or else reads one line. Returns the exit status. */
int new_password_ask(const char *path);

#endif
