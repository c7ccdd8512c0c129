/* Unix stream sockets at paths of any length. */
#ifndef HOST_UNIX_SOCKET_H
#define HOST_UNIX_SOCKET_H

/*
 * All return a descriptor, or -1 with errno. Only the owner and the group can open a bound one. It
 * replaces a socket that a killed program has left.
 */
int unix_socket_connect(const char *path);
int unix_socket_connect_now(const char *path); /* EAGAIN, rather than wait for a stuck server */
int unix_socket_bind(const char *path);

#endif
