/* spcweb's command line. */
#include <getopt.h>
#include <stdlib.h>

#include "host/log.h"
#include "host/memory.h"
#include "tools/spcweb/server.h"
#include "tools/spcweb/sysop/new_password.h"

static const char USAGE[] =
    "Usage: spcweb [-c FILE] [--callers HOST:PORT] [--sysop HOST:PORT] [--control SOCKET]\n"
    "Serves a page that calls spcd's board, and a page for its sysop.\n"
    "\n"
    "  -c, --config FILE        read these settings; the other options override them\n"
    "      --callers HOST:PORT  the callers' page (127.0.0.1:6480), or none\n"
    "      --sysop HOST:PORT    the sysop's page (127.0.0.1:6481), or none\n"
    "                           With no FILE, an address for one of the two serves that alone.\n"
    "      --control SOCKET     spcd's control.socket; by default ./spcd.sock if it is there,\n"
    "                           or else /run/spcd/spcd.sock\n"
    "      --xl-control SOCKET  spcxl's; by default spcxl.sock beside spcd's, or the service's\n"
    "      --set-password       ask for the sysop's password, store its hash, and exit\n"
    "      --check              check the settings, and exit\n"
    "  -h, --help               print this, and exit\n"
    "      --version            print the version, and exit\n";

enum {
    CALLERS,
    SYSOP,
    CONTROL,
    XL_CONTROL,
    SETTING_OPTIONS,
};

static const struct {
    const char *option, *section, *key;
} SETTINGS[SETTING_OPTIONS] = {
    {"spcweb: --callers", "callers", "listen"},
    {"spcweb: --sysop", "sysop", "listen"},
    {"spcweb: --control", "sockets", "spcd"},
    {"spcweb: --xl-control", "sockets", "spcxl"},
};

typedef struct arguments {
    const char *file;
    const char *values[SETTING_OPTIONS];
    int task; /* the letter of --set-password or --check */
} arguments;

static bool settle(web_settings *settings, const arguments *given) {
    bool is_sound = settings_load(settings, given->file);
    for (size_t i = 0; i < SETTING_OPTIONS; i++) {
        is_sound &= given->values[i] == NULL ||
                    settings_set(settings, SETTINGS[i].option, SETTINGS[i].section, SETTINGS[i].key,
                                 given->values[i]);
    }
    side_settings *sides[] = {&settings->callers, &settings->sysop};
    for (size_t side = 0; side < COUNT_OF(sides) && given->file == NULL; side++) {
        if (given->values[side] && !given->values[!side] && settings_serves(sides[side])) {
            sides[!side]->listen = (endpoint){.port = 0};
        }
    }
    if (is_sound && !settings_serves(sides[CALLERS]) && !settings_serves(sides[SYSOP])) {
        log_plain("spcweb: there is nothing to serve; give the callers or the sysop an address");
        return false;
    }
    return is_sound;
}

static int work(const arguments *given) {
    web_settings *settings = must_allocate(sizeof *settings);
    int status = !settle(settings, given) ? EXIT_USAGE
                 : given->task == 'p'     ? new_password_ask(settings->password_file)
                                          : server_run(settings, given->task == 'k');
    settings_free(settings);
    free(settings);
    return status;
}

int main(int argc, char **argv) {
    static const struct option OPTIONS[] = {
        {"config", required_argument, NULL, 'c'},
        {"callers", required_argument, NULL, CALLERS},
        {"sysop", required_argument, NULL, SYSOP},
        {"control", required_argument, NULL, CONTROL},
        {"xl-control", required_argument, NULL, XL_CONTROL},
        {"set-password", no_argument, NULL, 'p'},
        {"check", no_argument, NULL, 'k'},
        {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'v'},
        {0},
    };
    arguments given = {0};
    int letter = 0;
    while (letter != '?' && (letter = getopt_long(argc, argv, "c:h", OPTIONS, NULL)) != -1) {
        if (letter == 'h' || letter == 'v') {
            fputs(letter == 'h' ? USAGE : "spcweb " SPC_VERSION "\n", stdout);
            return EXIT_SUCCESS;
        }
        if (letter < SETTING_OPTIONS) {
            given.values[letter] = optarg;
        }
        given.file = letter == 'c' ? optarg : given.file;
        given.task = letter == 'p' || letter == 'k' ? letter : given.task;
    }
    if (letter != '?' && optind == argc) {
        return work(&given);
    }
    if (letter != '?') {
        log_plain("spcweb: \"%s\" is no option; a file of settings goes after -c", argv[optind]);
    }
    log_plain("Try spcweb --help.");
    return EXIT_USAGE;
}
