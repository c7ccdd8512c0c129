/* Writes text as JSON. */
#ifndef HOST_JSON_H
#define HOST_JSON_H

#include <stdio.h>

/* NULL is null. Control characters and bytes that are not UTF-8 come out as \xNN does in the log.
 */
void json_put_string(const char *text, FILE *out);

#endif
