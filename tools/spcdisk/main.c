/* spcdisk's command line. */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "host/config/values.h"
#include "tools/spcdisk/commands.h"

static const char USAGE[] =
    "Usage: spcdisk ls  IMAGE [NAME]...\n"
    "       spcdisk get IMAGE NAME... [--to PATH] [--text] [--force]\n"
    "       spcdisk put IMAGE FILE... [--to NAME] [--text] [--force]\n"
    "       spcdisk rm  IMAGE NAME... [--recursive] [--force]\n"
    "       spcdisk new IMAGE [--dos DOS] [--size SIZE]\n"
    "Works on the files in an ATR or XFD image of DOS 2, MyDOS or SpartaDOS.\n"
    "A NAME is like MSGS/JAN.TXT, '*.BAS' or / for everything. Folders are copied whole.\n"
    "\n"
    "  -o, --to PATH    the folder to copy into, or a new name for one file;\n"
    "                   for get, - is standard output\n"
    "  -t, --text       convert line ends to or from the Atari's\n"
    "  -f, --force      replace a file on the host, or a locked one in the image\n"
    "  -r, --recursive  remove a folder with its files\n"
    "      --dos DOS    dos2 (the default), mydos or spartados\n"
    "      --size SIZE  single (the default), enhanced, double, 16m, 32m,\n"
    "                   or SECTORSxBYTES, as in 1440x256\n"
    "  -h, --help       print this, and exit\n"
    "      --version    print the version, and exit\n";

static const struct option OPTIONS[] = {
    {"to", required_argument, NULL, 'o'},
    {"text", no_argument, NULL, 't'},
    {"force", no_argument, NULL, 'f'},
    {"recursive", no_argument, NULL, 'r'},
    {"dos", required_argument, NULL, 'd'},
    {"size", required_argument, NULL, 's'},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'v'},
    {0},
};

static const struct command {
    const char *verb;
    bool (*run)(disk_image *image, const order *o);
    bool changes, needs_names;
    const char *options;
} COMMANDS[] = {
    {"ls", command_list, false, false, ""},  {"get", command_get, false, true, "otf"},
    {"put", command_put, true, true, "otf"}, {"rm", command_remove, true, true, "rf"},
    {"new", NULL, true, false, "ds"},
};

typedef struct command_line {
    order order;
    const char *dos, *size;
    bool has[COUNT_OF(OPTIONS)];
} command_line;

static bool parse_size(const char *text, atr_geometry *geometry) {
    static const unsigned SIZES[][2] = {
        {720, 128}, {1040, 128}, {720, 256}, {ATR_SECTORS_MAX, 256}, {ATR_SECTORS_MAX, 512}};
    int named = config_find_word("single enhanced double 16m 32m", text, strlen(text));
    char count[sizeof "65535"] = "";
    size_t length = strcspn(text, "xX");
    if (named >= 0) {
        geometry->sector_count = SIZES[named][0];
        geometry->sector_size = SIZES[named][1];
        return true;
    }
    memcpy(count, text, length < sizeof count ? length : 0);
    return text[length] != '\0' &&
           config_parse_number(count, 1, ATR_SECTORS_MAX, &geometry->sector_count) &&
           config_parse_number(&text[length + 1], 1, ATR_SECTOR_MAX, &geometry->sector_size) &&
           atr_can_hold(geometry);
}

static int make_new(const command_line *line, const char *path) {
    atr_geometry geometry = {0};
    const char *ending = strrchr(path, '.');
    int format = config_find_word("dos2 mydos spartados", line->dos, strlen(line->dos));
    if (format < 0) {
        complain("--dos %s: it must be dos2, mydos or spartados", line->dos);
        return EXIT_USAGE;
    }
    if (!parse_size(line->size, &geometry)) {
        complain("--size %s: it must be single, enhanced, double, 16m, 32m, or up to 65535 sectors "
                 "of 128, 256 or 512 bytes, as in 1440x256",
                 line->size);
        return EXIT_USAGE;
    }
    geometry.is_xfd = ending != NULL && strcasecmp(ending, ".xfd") == 0;
    if (!atr_can_hold(&geometry)) {
        complain("an XFD image has no header to tell this size; name it .atr");
        return EXIT_USAGE;
    }
    disk_image image = {0};
    bool is_made = image_create(&image, path, &geometry, (volume_format)format);
    image_close(&image);
    return is_made ? EXIT_SUCCESS : EXIT_FAILURE;
}

static bool suits(const command_line *line, const struct command *command) {
    const order *o = &line->order;
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        if (line->has[i] && strchr(command->options, OPTIONS[i].val) == NULL) {
            return complain("%s takes no --%s", command->verb, OPTIONS[i].name);
        }
    }
    if (o->to != NULL && *o->to == '\0') {
        return complain("--to is empty");
    }
    if (o->count < command->needs_names || (command->run == NULL && o->count > 0)) {
        return complain("%s takes an image%s", command->verb,
                        command->needs_names ? ", and then one file or more" : "");
    }
    return true;
}

static int run(command_line *line, char **words, int count) {
    for (const struct command *c = COMMANDS; count > 0 && c < COMMANDS + COUNT_OF(COMMANDS); c++) {
        if (strcasecmp(words[0], c->verb) != 0) {
            continue;
        }
        line->order.count = count - 2;
        if (!suits(line, c)) {
            return EXIT_USAGE;
        }
        line->order.names = &words[2];
        if (c->run == NULL) {
            return make_new(line, words[1]);
        }
        disk_image image = {0};
        bool is_done = image_open(&image, words[1], c->changes) && c->run(&image, &line->order);
        image_close(&image);
        return is_done && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    complain("say ls, get, put, rm or new");
    return EXIT_USAGE;
}

int main(int argc, char **argv) {
    command_line line = {.dos = "dos2", .size = "single"};
    int option = 0;
    while (option != '?' && (option = getopt_long(argc, argv, "o:tfrh", OPTIONS, NULL)) != -1) {
        if (option == 'h' || option == 'v') {
            fputs(option == 'h' ? USAGE : "spcdisk " SPC_VERSION "\n", stdout);
            return EXIT_SUCCESS;
        }
        for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
            line.has[i] |= OPTIONS[i].val == option;
        }
        line.order.to = option == 'o' ? optarg : line.order.to;
        line.dos = option == 'd' ? optarg : line.dos;
        line.size = option == 's' ? optarg : line.size;
        line.order.is_text |= option == 't';
        line.order.forces |= option == 'f';
        line.order.is_recursive |= option == 'r';
    }
    int status = option == '?' ? EXIT_USAGE : run(&line, &argv[optind], argc - optind);
    if (status == EXIT_USAGE) {
        fputs("Try spcdisk --help.\n", stderr);
    }
    return status;
}
