/* spcdial's command line. */
#include <getopt.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>

#include "core/modem/at_command.h"
#include "host/memory.h"
#include "tools/spcdial/session.h"

static const char USAGE[] =
    "Usage: spcdial [OPTION]... HOST[:PORT] | HOST PORT | NAME | --modem\n"
    "Calls a bulletin board from an emulated Atari, with this terminal as its screen.\n"
    "Every key goes to the board, except Ctrl-], which leaves.\n"
    "\n"
    "      --atascii         the board is an Atari's, and not ASCII or ANSI\n"
    "      --modem           do not dial; type AT commands yourself\n"
    "      --directory FILE  know the boards of a SyncTERM syncterm.lst by name\n"
    "  -c, --config FILE     spcd's configuration, as for its phonebook\n"
    "      --set S.K=V       one key of that configuration\n"
    "  -h, --help            print this, and exit\n"
    "      --version         print the version, and exit\n";

static const struct option OPTIONS[] = {
    {"atascii", no_argument, NULL, 'a'},         {"modem", no_argument, NULL, 'm'},
    {"directory", required_argument, NULL, 'd'}, {"config", required_argument, NULL, 'c'},
    {"set", required_argument, NULL, 's'},       {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'v'},         {0},
};

typedef struct command_line {
    bool is_atascii, only_modem;
    char number[AT_LINE_MAX - sizeof "DT"];
    char **spcd_options;
    size_t option_count;
} command_line;

static void pass_to_spcd(command_line *self, int option, const char *value) {
    if (option == 'd' && *value != '/') {
        char *here = realpath(".", NULL);
        self->spcd_options[self->option_count++] =
            must_format("--set=r1.directory=%s/%s", here ? here : ".", value);
        free(here);
        return;
    }
    self->spcd_options[self->option_count++] = must_format("%s%s",
                                                           option == 'c'   ? "--config="
                                                           : option == 'd' ? "--set=r1.directory="
                                                                           : "--set=",
                                                           value);
}

/* Returns NULL, or what is wrong. */
static const char *take_number(command_line *self, char **words, int count) {
    size_t used = 0;
    for (int i = 0; i < count && used < sizeof self->number; i++) {
        used += (size_t)snprintf(&self->number[used], sizeof self->number - used, "%s%s",
                                 i > 0 ? " " : "", words[i]);
    }
    for (const char *c = self->number; *c != '\0'; c++) {
        if (*c < ' ' || *c > '~') {
            return "the modem takes only ASCII; dial a directory's entry by its place, as in '#12'";
        }
    }
    return used >= sizeof self->number      ? "that is too long for a host"
           : self->only_modem && count > 0  ? "--modem does not dial, and takes no host"
           : !self->only_modem && used == 0 ? "name a host to call"
                                            : NULL;
}

static int dial(const command_line *self) {
    static dial_atari atari;
    sigset_t endings;
    sigemptyset(&endings);
    sigaddset(&endings, SIGINT);
    sigaddset(&endings, SIGTERM);
    sigaddset(&endings, SIGHUP);
    sigprocmask(SIG_BLOCK, &endings, NULL);
    signal(SIGPIPE, SIG_IGN);
    int status = atari_start(&atari, self->spcd_options);
    if (status == EXIT_SUCCESS) {
        status = session_run(&atari, self->only_modem ? NULL : self->number, self->is_atascii,
                             signalfd(-1, &endings, SFD_CLOEXEC));
        atari_stop(&atari);
    }
    return status;
}

static int run(command_line *self, int argc, char **argv) {
    int option;
    while ((option = getopt_long(argc, argv, "c:h", OPTIONS, NULL)) != -1 && option != '?') {
        if (option == 'h' || option == 'v') {
            fputs(option == 'h' ? USAGE : "spcdial " SPC_VERSION "\n", stdout);
            return EXIT_SUCCESS;
        }
        self->is_atascii |= option == 'a';
        self->only_modem |= option == 'm';
        if (strchr("cds", option) != NULL) {
            pass_to_spcd(self, option, optarg);
        }
    }
    const char *fault = option == '?' ? "" : take_number(self, &argv[optind], argc - optind);
    if (fault == NULL) {
        return dial(self);
    }
    if (*fault != '\0') {
        log_plain("spcdial: %s", fault);
    }
    log_plain("Try spcdial --help.");
    return EXIT_USAGE;
}

int main(int argc, char **argv) {
    command_line self = {.spcd_options = must_allocate((size_t)(argc + 1) * sizeof(char *))};
    int status = run(&self, argc, argv);
    while (self.option_count > 0) {
        free(self.spcd_options[--self.option_count]);
    }
    free(self.spcd_options);
    return status;
}
