#include "host/json.h"

#include <string.h>

#include "core/text/utf8.h"
#include "host/log.h"

void json_put_string(const char *text, FILE *out) {
    if (text == NULL) {
        fputs("null", out);
        return;
    }
    char safe[LOG_LINE_MAX];
    utf8_make_printable(text, strlen(text), safe, sizeof safe);
    fputc('"', out);
    for (const char *c = safe; *c != '\0'; c++) {
        fprintf(out, "%s%c", *c == '"' || *c == '\\' ? "\\" : "", *c);
    }
    fputc('"', out);
}
