/*
 * Debian 13's libjs-xterm has one script for browsers. Debian 12's has an empty one, so there the
 * modules of node-xterm are joined into one, behind a few lines that do what Node's `require` does.
 */
#include "tools/spcweb/callers/xterm.h"

#include <fcntl.h>
#include <fnmatch.h>
#include <fts.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/json.h"
#include "host/own_files.h"
#include "tools/spcweb/http/pages.h"

#define FOR_BROWSERS "/usr/share/javascript/xterm/"
#define FOR_NODE "/usr/share/nodejs/xterm/lib"

enum {
    EMPTY_SCRIPT_MAX = 4096
};

static bool append_file(const char *path, FILE *out) {
    FILE *in = fopen(path, "rbe");
    if (in == NULL) {
        return false;
    }
    char buffer[BUFSIZ];
    size_t count = 0;
    do {
        count = fread(buffer, 1, sizeof buffer, in);
    } while (fwrite(buffer, 1, count, out) == sizeof buffer);
    bool is_whole = !ferror(in);
    fclose(in);
    return is_whole;
}

/* Returns how many there were. */
static size_t append_modules(FILE *out) {
    size_t count = 0;
    FTS *tree = fts_open((char *[]){FOR_NODE, NULL}, FTS_LOGICAL, NULL);
    for (const FTSENT *entry; tree != NULL && (entry = fts_read(tree)) != NULL;) {
        if (entry->fts_info == FTS_F &&
            fnmatch("!(*.test).js", entry->fts_name, FNM_EXTMATCH) == 0 &&
            strstr(entry->fts_path, "/addons/") == NULL) {
            fputs("defineModule(", out);
            json_put_string(&entry->fts_path[strlen(FOR_NODE)], out);
            fputs(", function (module, exports, require) {\n", out);
            count += append_file(entry->fts_path, out);
            fputs("\n});\n", out);
        }
    }
    if (tree != NULL) {
        fts_close(tree);
    }
    return count;
}

/* Returns a descriptor, or -1. */
static int join_modules(void) {
    int joined = memfd_create("xterm.js", MFD_CLOEXEC);
    FILE *out = joined < 0 ? NULL : fdopen(joined, "w");
    if (out == NULL) {
        return -1;
    }
    char *loader = own_data("web/module_loader.js");
    fputs("(function () {\n", out);
    bool is_whole = append_file(loader, out) && append_modules(out) > 0;
    fputs("window.Terminal = loadModule('/xterm.js');\n})();\n", out);
    int kept = is_whole && fflush(out) == 0 ? fcntl(joined, F_DUPFD_CLOEXEC, 0) : -1;
    fclose(out);
    free(loader);
    return kept;
}

void xterm_serve_script(http_exchange *exchange) {
    static int joined = -1;
    struct stat status;
    exchange->may_be_cached = true;
    if (stat(FOR_BROWSERS "xterm.js", &status) == 0 && status.st_size > EMPTY_SCRIPT_MAX) {
        pages_serve_file(exchange, FOR_BROWSERS "xterm.js");
    } else if (joined >= 0 || (joined = join_modules()) >= 0) {
        exchange_answer_file(exchange, TYPE_SCRIPT, fcntl(joined, F_DUPFD_CLOEXEC, 0));
    } else {
        exchange_answer_text(exchange, STATUS_UNAVAILABLE,
                             "xterm.js is missing; install the package node-xterm.");
    }
}

void xterm_serve_style(http_exchange *exchange) {
    exchange->may_be_cached = true;
    pages_serve_file(exchange, access(FOR_BROWSERS "xterm.css", F_OK) == 0 ? FOR_BROWSERS
                                   "xterm.css"
                                                                           : FOR_NODE "/xterm.css");
}
