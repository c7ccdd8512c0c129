/* Finds the name that a mistyped one most likely meant. */
#ifndef HOST_CONFIG_SUGGEST_H
#define HOST_CONFIG_SUGGEST_H

typedef struct suggestion {
    const char *typed;
    const char *best; /* NULL while nothing is close */
    unsigned distance;
} suggestion;

void suggestion_consider(suggestion *guess, const char *name);

#endif
