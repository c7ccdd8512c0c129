/* spcxl's command line. */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "xl/check.h"
#include "xl/config/board_file.h"
#include "xl/emulator.h"
#include "xl/report.h"

static const char USAGE[] =
    "Usage: spcxl [-c FILE] [OPTION]... [PROGRAM.xex]\n"
    "Runs an Atari XL, with spcd's card on its parallel bus.\n"
    "E: and K: are standard output and input. It exits when the program does.\n"
    "\n"
    "  -c, --config FILE    a board's settings and keys to type; options override it\n"
    "      --check          only check the settings and the files that they name\n"
    "      --bus HOST:PORT  the card of this spcd, or \"none\"; without this option, the\n"
    "                       card at 127.0.0.1:6502 if one is there\n"
    "      --os ROM         a 16 KB XL or XE OS, in place of the small built-in one\n"
    "      --basic ROM      an 8 KB BASIC, for that OS\n"
    "      --cart FILE      a cartridge: a .car file, or a raw image as [TYPE=]FILE;\n"
    "                       a second goes on top of SpartaDOS X\n"
    "      --memory KB      64, 128 (the default), 320, 576 or 1088\n"
    "      --disk IMAGE     an ATR or XFD image in the next drive, or as in D8=IMAGE\n"
    "      --folder DIR     serve DIR as H:, or as D: with the built-in OS\n"
    "      --ring LINE      pull a joystick line, such as joy1-fire, while R1: rings\n"
    "      --control SOCKET listen there for spcctl xl\n"
    "      --watchdog       start the Atari again if it crashes or stops answering\n"
    "      --warp           run as fast as the host can\n"
    "      --seconds N      stop after N seconds of the XL's own time\n"
    "      --pal            be a PAL machine, for a card with card.clock = pal\n"
    "      --plain          use the plain bus protocol, as Altirra does; it is slower\n"
    "      --raw            E: and K: are bytes, with no translation; for spcdial\n"
    "  -h, --help           print this, and exit\n"
    "      --version        print the version, and exit\n";

static const struct option OPTIONS[] = {
    {"config", required_argument, NULL, 'c'},  {"check", no_argument, NULL, 'k'},
    {"bus", required_argument, NULL, 'b'},     {"os", required_argument, NULL, 'o'},
    {"basic", required_argument, NULL, 'B'},   {"cart", required_argument, NULL, 'a'},
    {"memory", required_argument, NULL, 'm'},  {"disk", required_argument, NULL, 'd'},
    {"folder", required_argument, NULL, 'f'},  {"ring", required_argument, NULL, 'r'},
    {"control", required_argument, NULL, 'C'}, {"watchdog", no_argument, NULL, 'W'},
    {"warp", no_argument, NULL, 'w'},          {"seconds", required_argument, NULL, 's'},
    {"pal", no_argument, NULL, 'p'},           {"plain", no_argument, NULL, 'P'},
    {"raw", no_argument, NULL, 'R'},           {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'v'},       {0},
};

enum {
    SECONDS_MAX = 1000000000
};

typedef struct command_line {
    xl_options options;
    bool only_checks, has_bus;
    size_t cartridge_count, next_drive;
    bool has_disk[SIO_DISKS];
} command_line;

/* These return NULL, or what is wrong. */

static const char *add_bus(command_line *self, const char *text) {
    if (!self->has_bus) {
        self->has_bus = true;
        self->options.cards.bus_is_optional = false;
        self->options.cards.bus_count = 0;
    }
    return options_add_bus(&self->options, text);
}

static const char *set_seconds(xl_options *options, const char *text) {
    char *end = NULL;
    options->seconds = strtod(text, &end);
    bool is_sound = *end == '\0' && options->seconds > 0 && options->seconds <= (double)SECONDS_MAX;
    return is_sound ? NULL : "expected a number above 0 and up to 1000000000";
}

static const char *add_disk(command_line *self, const char *text) {
    bool names_drive = strspn(text, "Dd") == 1 && text[1] >= '1' && text[1] <= '9' &&
                       text[2] == '=' && access(text, F_OK) != 0;
    size_t drive = names_drive ? (size_t)(text[1] - '1') : self->next_drive;
    if (drive >= SIO_DISKS) {
        return "the last drive is D8:";
    }
    if (self->has_disk[drive]) {
        return "an earlier --disk has that drive";
    }
    self->has_disk[drive] = true;
    self->options.media.disks[drive] = names_drive ? &text[3] : text;
    self->next_drive = drive + 1;
    return NULL;
}

static const char *take_option(command_line *self, int option, const char *value) {
    xl_options *options = &self->options;
    switch (option) {
    case 'b':
        return add_bus(self, value);
    case 'a':
        return self->cartridge_count == MEDIA_CARTRIDGES
                   ? "there is room for only two"
                   : options_set_cartridge(options, self->cartridge_count++, value);
    case 'm':
        return options_set_memory(options, value);
    case 'd':
        return add_disk(self, value);
    case 'r':
        return options_set_ring(options, value);
    case 's':
        return set_seconds(options, value);
    case 'o':
        options->media.os = value;
        break;
    case 'B':
        options->media.basic = value;
        break;
    case 'f':
        options->folder = value;
        break;
    case 'C':
        options->control = value;
        options->is_service = true;
        break;
    default:
        self->only_checks |= option == 'k';
        options->watchdog.is_on |= option == 'W';
        options->warp |= option == 'w';
        options->is_raw |= option == 'R';
        options->pal |= option == 'p';
        options->cards.plain |= option == 'P';
    }
    return NULL;
}

static int misuse(void) {
    fputs("Try spcxl --help.\n", stderr);
    return EXIT_USAGE;
}

static int take_options_and_run(command_line *self, int argc, char **argv) {
    optind = 0;
    for (int index = 0, option; (option = getopt_long(argc, argv, "c:h", OPTIONS, &index)) != -1;) {
        const char *fault = take_option(self, option, optarg != NULL ? optarg : "");
        if (fault != NULL) {
            report("--%s %s: %s", OPTIONS[index].name, optarg, fault);
            return misuse();
        }
    }
    self->options.program = optind < argc ? argv[optind] : self->options.program;
    const char *clash =
        argc - optind > 1 ? "name one program to run" : options_conflict(&self->options);
    if (clash != NULL) {
        report("%s", clash);
        return misuse();
    }
    bool done = self->only_checks ? check_options(&self->options) : emulator_run(&self->options);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* The options are read twice, since the file comes first wherever it is named. */
int main(int argc, char **argv) {
    const char *file = NULL;
    for (int option; (option = getopt_long(argc, argv, "c:h", OPTIONS, NULL)) != -1;) {
        if (option == 'h' || option == 'v') {
            fputs(option == 'h' ? USAGE : "spcxl " SPC_VERSION "\n", stdout);
            return EXIT_SUCCESS;
        }
        if (option == '?') {
            return misuse();
        }
        file = option == 'c' ? optarg : file;
    }
    command_line self = {0};
    options_init(&self.options);
    bool is_sound = file == NULL || board_file_read(&self.options, file);
    int status = is_sound ? take_options_and_run(&self, argc, argv) : EXIT_USAGE;
    options_free(&self.options);
    return status;
}
