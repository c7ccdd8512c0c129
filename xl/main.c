/* spcxl's command line. */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "xl/emulator.h"
#include "xl/report.h"

static const char USAGE[] =
    "Usage: spcxl [--bus HOST:PORT]... [--os ROM] [--basic ROM] [--disk ATR]... [--folder DIR]\n"
    "             [--warp] [--seconds N] [PROGRAM.xex]\n"
    "Runs an Atari XL in text mode, with spcd's card on its parallel bus.\n"
    "E: and K: are standard output and input. It exits when the program does.\n"
    "\n"
    "      --bus HOST:PORT  the card of this spcd, or \"none\"; without this option, the\n"
    "                       card at 127.0.0.1:6502 if one is there\n"
    "      --os ROM         a 16 KB XL or XE OS, in place of the small built-in one\n"
    "      --basic ROM      an 8 KB BASIC, for that OS\n"
    "      --disk ATR       a disk image; up to four, from D1: on\n"
    "      --folder DIR     serve D: from DIR, with the built-in OS\n"
    "      --warp           run as fast as the host can\n"
    "      --seconds N      stop after N seconds of the XL's own time\n"
    "      --pal            be a PAL machine, for a card with card.clock = pal\n"
    "      --plain          use the plain bus protocol, as Altirra does; it is slower\n"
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
    if (*end != '\0' || !(options->seconds > 0 && options->seconds <= (double)SECONDS_MAX)) {
        report("--seconds %s: expected a number above 0 and up to %d", text, SECONDS_MAX);
        return false;
    }
    return true;
}

static bool add_disk(media_paths *paths, const char *path) {
    if (paths->disk_count == SIO_DISKS) {
        report("--disk %s: there are only four drives", path);
        return false;
    }
    paths->disks[paths->disk_count++] = path;
    return true;
}

/* Returns NULL, or why the options do not go together. */
static const char *conflict(const emulator_options *options, int programs) {
    const media_paths *paths = &options->media;
    if (paths->os == NULL && (paths->basic != NULL || (paths->disk_count > 0 && programs == 0))) {
        return "--basic and --disk need --os: the built-in OS has no floating point, and boots no "
               "disk";
    }
    if (paths->os != NULL && options->folder != NULL) {
        return "--folder is for the built-in OS; with --os, use --disk";
    }
    bool lacks_one = programs == 0 && paths->os == NULL && options->seconds == 0;
    return programs > 1 || lacks_one ? "name one program to run" : NULL;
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
    case 'o':
        options->media.os = optarg;
        return true;
    case 'B':
        options->media.basic = optarg;
        return true;
    case 'd':
        return add_disk(&options->media, optarg);
    case 'w':
        options->warp = true;
        return true;
    case 'P':
        options->plain = true;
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
        {"pal", no_argument, NULL, 'p'},           {"plain", no_argument, NULL, 'P'},
        {"help", no_argument, NULL, 'h'},          {"version", no_argument, NULL, 'v'},
        {"os", required_argument, NULL, 'o'},      {"basic", required_argument, NULL, 'B'},
        {"disk", required_argument, NULL, 'd'},    {0},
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
    const char *clash = usable ? conflict(&options, argc - optind) : NULL;
    if (clash != NULL) {
        report("%s", clash);
        usable = false;
    }
    if (!usable) {
        fputs("Try spcxl --help.\n", stderr);
        return EXIT_USAGE;
    }
    options.program = argv[optind];
    return emulator_run(&options) ? EXIT_SUCCESS : EXIT_FAILURE;
}
