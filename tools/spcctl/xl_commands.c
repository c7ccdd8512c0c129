#include "tools/spcctl/xl_commands.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "host/default_sockets.h"
#include "host/log.h"
#include "host/memory.h"
#include "tools/spcctl/download.h"
#include "tools/spcctl/xl_console.h"

enum {
    PATIENCE_SECONDS = 60 /* longer than spcxl waits for the disks */
};

typedef struct order {
    server xl;
    const char *verb;
    char **words; /* after the verb */
    bool cold;
} order;

static int ask(const order *o, char *request) {
    int status = request_and_show(&o->xl, request);
    free(request);
    return status;
}

static int plain(order *o) {
    return ask(o, must_format("%s%s\n", o->verb, o->cold ? " cold" : ""));
}

static int console(order *o) {
    return xl_console_attach(&o->xl);
}

static int screenshot(order *o) {
    return download_file(&o->xl, "screenshot\n", o->words[0]);
}

static int backup(order *o) {
    return download_to_folder(&o->xl, "backup\n", o->words[0]);
}

/* spcxl limits each step of a script, so the whole needs no limit here. */
static int type(order *o) {
    char *request = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&request, &size);
    fputs("keys ", out);
    for (const char *c = o->words[0]; *c != '\0'; c++) {
        c += c[0] == '\r' && c[1] == '\n';
        const char *name = *c == '\n' || *c == '\r' ? "{return}" : *c == '\t' ? "{tab}" : NULL;
        name != NULL ? fputs(name, out) : fputc(*c, out);
    }
    fputc('\n', out);
    fclose(out);
    o->xl.patience = 0;
    return ask(o, request);
}

static int braced(order *o) {
    if (strpbrk(o->words[0], "{}\n") != NULL) {
        log_plain("spcctl: xl %s takes no braces or line ends", o->verb);
        return EXIT_USAGE;
    }
    bool waits = strcmp(o->verb, "wait") == 0;
    return ask(o, must_format("keys {%s%s}\n", waits ? "wait " : "", o->words[0]));
}

/* Takes 2, D2 and D2: alike. */
static int change_disk(order *o) {
    const char *drive = o->words[0] + (*o->words[0] == 'D' || *o->words[0] == 'd');
    if (*drive < '1' || *drive > '8' || (drive[1] != '\0' && strcmp(&drive[1], ":") != 0)) {
        log_plain("spcctl: there is no drive \"%s\"; there are 1 to 8", o->words[0]);
        return EXIT_USAGE;
    }
    if (o->words[1] == NULL) {
        return ask(o, must_format("unmount %c\n", *drive));
    }
    char *path = realpath(o->words[1], NULL);
    if (path == NULL || strchr(path, '\n') != NULL) {
        log_plain("spcctl: cannot mount %s: %s", o->words[1],
                  path ? "its name has a line end" : strerror(errno));
        free(path);
        return EXIT_FAILURE;
    }
    char *request = must_format("mount %c %s\n", *drive, path);
    free(path);
    return ask(o, request);
}

static const struct {
    const char *verb;
    int (*run)(order *o);
    int words;
    const char *takes;
} COMMANDS[] = {
    {"console", console, 0, "nothing more"},
    {"screen", plain, 0, "nothing more"},
    {"screenshot", screenshot, 1, "the PNG file to write"},
    {"type", type, 1, "one text, in quotes if it has blanks"},
    {"key", braced, 1, "one key's name"},
    {"wait", braced, 1, "one text, in quotes if it has blanks"},
    {"reset", plain, 0, "only --cold"},
    {"disks", plain, 0, "nothing more"},
    {"mount", change_disk, 2, "a drive's number and an image"},
    {"unmount", change_disk, 1, "a drive's number"},
    {"backup", backup, 1, "the folder to copy the disks to"},
};

int xl_command_run(const char *socket, char **words, int count, bool cold) {
    if (socket == NULL) {
        socket = default_spcxl_socket();
    }
    for (size_t i = 0; count > 0 && i < COUNT_OF(COMMANDS); i++) {
        const char *verb = COMMANDS[i].verb;
        if (strcasecmp(words[0], verb) != 0) {
            continue;
        }
        if (count - 1 != COMMANDS[i].words || (cold && strcmp(verb, "reset") != 0)) {
            log_plain("spcctl: xl %s takes %s", verb, COMMANDS[i].takes);
            return EXIT_USAGE;
        }
        return COMMANDS[i].run(
            &(order){{"spcxl", socket, PATIENCE_SECONDS}, verb, &words[1], cold});
    }
    log_plain("spcctl: after xl, say console, screen, screenshot, type, key, wait, reset, disks, "
              "mount, unmount or backup");
    return EXIT_USAGE;
}
