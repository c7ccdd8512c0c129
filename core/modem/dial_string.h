/*
 * What follows ATD, or stands in the phonebook: a number, or
 * `[PROTOCOL://]HOST[:PORT] [term=TYPE] [size=COLUMNSxROWS]`.
 */
#ifndef CORE_MODEM_DIAL_STRING_H
#define CORE_MODEM_DIAL_STRING_H

#include "core/line/telnet.h"
#include "core/text/endpoint.h"

enum {
    PHONE_NUMBER_MAX = 64,
    DIAL_DEFAULT_PORT = 23,
    DIAL_SSH_PORT = 22,
    DIAL_USER_MAX = 32,
    DIAL_TEXT_SIZE = ENDPOINT_TEXT_SIZE + DIAL_USER_MAX + TERMINAL_TYPE_MAX + 32,
};

typedef struct dial_target {
    endpoint address;
    line_protocol protocol; /* PROTOCOL_AUTO if none is named */
    terminal_kind terminal;
    bool is_ssh;
    char user[DIAL_USER_MAX + 1]; /* for SSH; may be empty */
} dial_target;

/*
 * Also takes a blank, a comma or a slash before the port, quotes, and a closing semicolon. Both
 * return NULL, or what is wrong.
 */
const char *dial_target_parse(dial_target *target, const char *text);
const char *dial_target_set_user(dial_target *target, const char *name, size_t length);

void dial_target_format(const dial_target *target, char out[DIAL_TEXT_SIZE]);

/* In upper case, less the punctuation that people and diallers add. False if empty or too long. */
bool phone_number_normalise(const char *text, char out[PHONE_NUMBER_MAX + 1]);

#endif
