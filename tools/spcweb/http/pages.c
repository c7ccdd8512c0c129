#include "tools/spcweb/http/pages.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "host/memory.h"
#include "host/own_files.h"

static const char *type_of(const char *path) {
    static const char *const TYPES[][2] = {
        {".html", TYPE_HTML}, {".js", TYPE_SCRIPT}, {".css", TYPE_STYLE}, {".svg", TYPE_SVG}};
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending != NULL && i < COUNT_OF(TYPES); i++) {
        if (strcmp(ending, TYPES[i][0]) == 0) {
            return TYPES[i][1];
        }
    }
    return TYPE_TEXT;
}

void pages_serve_file(http_exchange *exchange, const char *path) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        exchange_answer_text(exchange, STATUS_UNAVAILABLE, "A file of the page cannot be read: %s.",
                             strerror(errno));
    } else {
        exchange_answer_file(exchange, type_of(path), file);
    }
}

void pages_serve(http_exchange *exchange, const char *const *files) {
    const char *name = &exchange->request.path[1];
    while (*name != '\0' && *files != NULL && strcmp(name, *files) != 0) {
        files++;
    }
    if (*files == NULL) {
        exchange_answer_text(exchange, STATUS_NOT_FOUND, "There is no such page here.");
        return;
    }
    char *within = must_format("web/%s", *files);
    char *path = own_data(within);
    pages_serve_file(exchange, path);
    free(path);
    free(within);
}
