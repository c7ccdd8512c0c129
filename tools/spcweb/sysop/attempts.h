/*
 * Limits wrong passwords: for each address, and for all strangers together. An address that has
 * logged on is no stranger, so others cannot lock the sysop out there.
 */
#ifndef TOOLS_SPCWEB_SYSOP_ATTEMPTS_H
#define TOOLS_SPCWEB_SYSOP_ATTEMPTS_H

#include "host/address.h"

enum {
    ATTEMPTS_WINDOW_MS = 10 * 60 * 1000,
    ATTEMPTS_EACH = 5,
    ATTEMPTS_OF_STRANGERS = 30,
    ATTEMPTS_KNOWN_ADDRESSES = 8, /* one more makes the oldest a stranger again */
};

/* All zeros is a clean slate. */
typedef struct attempts {
    struct failure {
        ip_address address;
        uint64_t until_ms;
    } failures[ATTEMPTS_OF_STRANGERS + ATTEMPTS_EACH * ATTEMPTS_KNOWN_ADDRESSES];
    ip_address known[ATTEMPTS_KNOWN_ADDRESSES];
    size_t logons;
} attempts;

bool attempts_allow(const attempts *self, const ip_address *from, uint64_t now_ms);
void attempts_note_failure(attempts *self, const ip_address *from, uint64_t now_ms);

/* Returns whether the address was a stranger. */
bool attempts_note_success(attempts *self, const ip_address *from);

#endif
