/* Stands in for a name server that never answers for .invalid. Preload it. */
#include <dlfcn.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int getaddrinfo(const char *name, const char *service, const struct addrinfo *req,
                struct addrinfo **pai) {
    if (strstr(name, ".invalid") == NULL) {
        return ((__typeof__(getaddrinfo) *)dlsym(RTLD_NEXT, "getaddrinfo"))(name, service, req,
                                                                            pai);
    }
    fprintf(stderr, "shim: looking up %s\n", name);
    for (;;) {
        pause();
    }
}
