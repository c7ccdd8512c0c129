/* The socket that `spcctl xl` talks to. Nothing that a client does or fails to do stops the Atari.
 */
#ifndef XL_CONTROL_SERVER_H
#define XL_CONTROL_SERVER_H

#include <poll.h>

#include "xl/control/client.h"

enum {
    CONTROL_CLIENTS_MAX = 8,
    CONTROL_WATCHES = 1 + CONTROL_CLIENTS_MAX,
};

/* All zeros is one that is not listening. */
typedef struct control_server {
    const char *path;
    int listener;
    atari *atari;
    control_client *clients[CONTROL_CLIENTS_MAX]; /* NULL where there is none */
} control_server;

/* `path` may be NULL. Returns false, having said why. */
bool control_open(control_server *self, const char *path, atari *xl);
void control_close(control_server *self);

/* The first fills watches, and returns how many; the second takes what they found. */
size_t control_watch(const control_server *self, struct pollfd *watches);
void control_listen(control_server *self, const struct pollfd *watches);

void control_work(control_server *self); /* once a frame */
bool control_has_console(const control_server *self);

#endif
