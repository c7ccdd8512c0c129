/* What follows ATD, or stands in the phonebook: a number, or `[PROTOCOL://]HOST[:PORT]`. */
#ifndef CORE_MODEM_DIAL_STRING_H
#define CORE_MODEM_DIAL_STRING_H

#include "core/line/telnet.h"
#include "core/text/endpoint.h"

enum {
    PHONE_NUMBER_MAX = 40,
    DIAL_DEFAULT_PORT = 23,
};

typedef struct dial_target {
    endpoint address;
    line_protocol protocol; /* PROTOCOL_AUTO if none is named */
} dial_target;

/* Also takes `HOST PORT`, quotes, and a closing semicolon. Returns NULL, or what is wrong. */
const char *dial_target_parse(dial_target *target, const char *text);

/* In upper case, less the punctuation that people and diallers add. False if empty or too long. */
bool phone_number_normalise(const char *text, char out[PHONE_NUMBER_MAX + 1]);

#endif
