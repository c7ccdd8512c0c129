/*
 * Takes an HTTP connection from libwebsockets while its answer is being made, or its browser is not
 * reading. Left to itself then, the library misses a browser that leaves, and spins on any input.
 */
#ifndef TOOLS_SPCWEB_HTTP_PAUSE_H
#define TOOLS_SPCWEB_HTTP_PAUSE_H

#include <stdbool.h>
#include <uv.h>

typedef struct socket_pause socket_pause;

struct lws;

/*
 * With `until_writable` it resumes by itself; without, it closes the socket if the browser goes.
 * Returns NULL if it cannot pause.
 */
socket_pause *pause_start(uv_loop_t *loop, struct lws *socket, int descriptor, bool until_writable);

/* Gives the socket back to the library, which calls when it can be written. */
void pause_resume(struct lws *socket);

void pause_free(socket_pause **self); /* which may be NULL, and then is */

#endif
