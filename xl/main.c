/* spcxl's command line. */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "xl/emulator.h"
#include "xl/report.h"

static const char USAGE[] =
    "Usage: spcxl [--bus HOST:PORT]... [--folder DIR] [--warp] [--seconds N] [PROGRAM.xex]\n"
    "Runs an Atari XL with no screen, and with spcd's card on its parallel bus.\n"
    "E: and K: are standard output and input. It exits when the program does.\n"
    "\n"
    "      --bus HOST:PORT  the card of this spcd, or \"none\"; without this option, the\n"
    "                       card at 127.0.0.1:6502 if one is there\n"
    "      --folder DIR     serve D: from DIR\n"
    "      --warp           run as fast as the host can\n"
    "      --seconds N      stop after N seconds of the XL's own time\n"
    "      --pal            be a PAL machine, for a card with card.clock = pal\n"
    "  -h, --help           print this, and exit\n"
    "      --version        print the version, and exit\n";

enum {
    DEFAULT_BUS_PORT = 6502,
    SECONDS_MAX = 1000000000,
};

static bool add_bus(emulator_options *options, const char *text) {
    if (options->bus_is_optional) {
        options->bus_is_optional = false;
        options->bus_count = 0;
    }
    if (strcmp(text, "none") == 0) {
        return true;
    }
    const char *fault =
        options->bus_count == MACHINE_SLOTS
            ? "the bus has only eight slots"
            : endpoint_parse(&options->buses[options->bus_count++], text, DEFAULT_BUS_PORT);
    if (fault != NULL) {
        report("--bus %s: %s", text, fault);
    }
    return fault == NULL;
}

static bool set_seconds(emulator_options *options, const char *text) {
    char *end = NULL;
    options->seconds = strtod(text, &end);
    if (*end != '\0' || !(options->seconds > 0 && options->seconds <= SECONDS_MAX)) {
        report("--seconds %s: expected a number above 0 and up to %d", text, SECONDS_MAX);
        return false;
    }
    return true;
}

static bool take_option(emulator_options *options, int option) {
    switch (option) {
    case 'b':
        return add_bus(options, optarg);
    case 's':
        return set_seconds(options, optarg);
    case 'f':
        options->folder = optarg;
        return true;
    case 'w':
        options->warp = true;
        return true;
    case 'p':
        options->pal = true;
        return true;
    default:
        return false;
    }
}

int main(int argc, char **argv) {
    static const struct option OPTIONS[] = {
        {"bus", required_argument, NULL, 'b'},     {"folder", required_argument, NULL, 'f'},
        {"seconds", required_argument, NULL, 's'}, {"warp", no_argument, NULL, 'w'},
        {"pal", no_argument, NULL, 'p'},           {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'v'},       {0},
    };
    emulator_options options = {
        .buses = {{"127.0.0.1", DEFAULT_BUS_PORT}},
        .bus_count = 1,
        .bus_is_optional = true,
    };
    bool usable = true;
    for (int option; usable && (option = getopt_long(argc, argv, "h", OPTIONS, NULL)) != -1;) {
        if (option == 'h' || option == 'v') {
            fputs(option == 'h' ? USAGE : "spcxl " SPC_VERSION "\n", stdout);
            return EXIT_SUCCESS;
        }
        usable = take_option(&options, option);
    }
    if (usable && (argc - optind > 1 || (argc == optind && options.seconds == 0))) {
        report("name one program to run");
        usable = false;
    }
    if (!usable) {
        fputs("Try spcxl --help.\n", stderr);
        return EXIT_USAGE;
    }
    options.program = argv[optind];
    return emulator_run(&options) ? EXIT_SUCCESS : EXIT_FAILURE;
}
