/* Who may use the sysop's side: the checks of Host, Origin and password. */
#ifndef TOOLS_SPCWEB_SYSOP_ADMISSION_H
#define TOOLS_SPCWEB_SYSOP_ADMISSION_H

#include "host/log.h"
#include "tools/spcweb/http/site.h"
#include "tools/spcweb/sysop/attempts.h"
#include "tools/spcweb/sysop/password.h"

/* The password's file is read for each request, so a new password needs no restart. */
typedef struct admission {
    const web_site *site;
    const char *password_file;
    attempts attempts;
    log_limit refusals;

    /* The last header that was right for this hash, and for the one before. */
    char hash[PASSWORD_HASH_SIZE];
    char accepted[REQUEST_FIELD_SIZE], former[REQUEST_FIELD_SIZE];
} admission;

/* Whether there is a password if one is needed. Returns false, having logged why. */
bool admission_is_ready(const admission *self);

/* Returns false, having answered with the reason. */
bool admission_check(admission *self, http_exchange *exchange, uint64_t now_ms);

#endif
