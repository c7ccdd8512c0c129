/* spcprint's command line. */
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "host/log.h"
#include "host/print_file.h"
#include "tools/spcprint/job.h"

static const char USAGE[] =
    "Usage: spcprint [OPTIONS] JOB.prn [-o OUT.pdf]\n"
    "Prints a job as an Epson or Atari printer would. \"-\" is standard input or output.\n"
    "\n"
    "  -o, --output FILE     where to; by default beside the job, or standard output for \"-\"\n"
    "      --format F        pdf, png, svg or text; by default as FILE ends, or else pdf\n"
    "      --paper P         letter (the default), a4, legal or continuous\n"
    "      --top MM          millimetres from the paper's edge to the top of form, from -100 (0)\n"
    "      --skip-perforation  leave an inch blank between pages, unless the job says otherwise\n"
    "      --line-feed L     whether CR also feeds a line: auto (the default), on or off\n"
    "      --charset C       epson, atascii, or auto (the default): ATASCII for a BASIC listing\n"
    "      --atascii         the same as --charset atascii\n"
    "      --model M         " PRINTER_MODEL_NAMES ";\n"
    "                        by default the one in JOB.marks, or else fx-80\n"
    "      --look L          dots (the default), or type for an outline font\n"
    "      --only-page N     print that page alone\n"
    "      --dpi N           a PNG's resolution (150)\n"
    "      --max-pages N     refuse a longer job (5000)\n"
    "      --max-size MIB    refuse a larger job (128)\n"
    "  -h, --help            print this, and exit\n"
    "      --version         print the version, and exit\n";

static const double MM_PER_INCH = 25.4;

enum {
    FORMAT_PDF,
    FORMAT_PNG,
    FORMAT_TEXT,
    FORMAT_SVG,
    FORMAT_BY_NAME,
    PAPER_CONTINUOUS = 3,
    TOP_MAX_MM = 100,
    DPI_MAX = 600,
    LIMIT_MAX = 1000000,
};

static const struct {
    const char *ending;
    renderer *(*open)(const renderer_setup *setup);
} FORMATS[] = {
    {".pdf", pdf_renderer_open},
    {".png", png_renderer_open},
    {".txt", text_renderer_open},
    {".svg", svg_renderer_open},
};

/* Letter, A4's 210 by 297 mm, Legal, and fanfold. */
static const int PAPERS[][2] = {{6120, 2376}, {5953, 2526}, {6120, 3024}, {6120, 2376}};

typedef struct arguments {
    job_options job;
    unsigned format, paper, line_feed, charset, model, look;
} arguments;

static bool choose(const char *option, const char *const *words, unsigned *choice) {
    char list[128] = "";
    for (unsigned i = 0; words[i] != NULL; i++) {
        if (strcasecmp(optarg, words[i]) == 0) {
            *choice = i;
            return true;
        }
        snprintf(&list[strlen(list)], sizeof list - strlen(list), "%s%s", i ? ", " : "", words[i]);
    }
    log_plain("spcprint: --%s %s: it must be one of: %s", option, optarg, list);
    return false;
}

static bool choose_model(const char *option, unsigned *choice) {
    const char *names[PRINTER_MODELS + 1] = {0};
    for (size_t i = 0; i < PRINTER_MODELS; i++) {
        names[i] = MODEL_FACTS[i].name;
    }
    return choose(option, names, choice);
}

/* Stores the number times `scale`, rounded. */
static bool measure(const char *option, int min, int max, double scale, int *result) {
    char *end = NULL;
    double number = strtod(optarg, &end);
    if (end == optarg || *end != '\0' || !(number >= min && number <= max)) {
        log_plain("spcprint: --%s %s: it must be a number from %d to %d", option, optarg, min, max);
        return false;
    }
    *result = (int)(number * scale + (number < 0 ? -1.0 : 1.0) / 2);
    return true;
}

static bool count_up_to(const char *option, int max, unsigned *result) {
    int count = 0;
    bool is_usable = measure(option, 1, max, 1, &count);
    *result = (unsigned)count;
    return is_usable;
}

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static bool take_option(arguments *given, int letter, const char *option) {
    switch (letter) {
    case 'o':
        given->job.output = optarg;
        return true;
    case 'f':
        return choose(option, WORDS("pdf", "png", "text", "svg"), &given->format);
    case 'p':
        return choose(option, WORDS("letter", "a4", "legal", "continuous"), &given->paper);
    case 'l':
        return choose(option, WORDS("auto", "on", "off"), &given->line_feed);
    case 'c':
        return choose(option, WORDS("auto", "epson", "atascii"), &given->charset);
    case 'm':
        return choose_model(option, &given->model);
    case 'L':
        return choose(option, WORDS("dots", "type"), &given->look);
    case 'a':
        given->charset = PRINT_CHARSET_ATASCII;
        return true;
    case 'k':
        given->job.printer.skip_perforation = true;
        return true;
    case 't':
        return measure(option, -TOP_MAX_MM, TOP_MAX_MM, (double)Y_PER_INCH / MM_PER_INCH,
                       &given->job.printer.top);
    case 'd':
        return count_up_to(option, DPI_MAX, &given->job.dpi);
    case 'O':
        return count_up_to(option, LIMIT_MAX, &given->job.only_page);
    case 'P':
        return count_up_to(option, LIMIT_MAX, &given->job.printer.max_pages);
    case 'S':
        return count_up_to(option, LIMIT_MAX, &given->job.max_megabytes);
    default:
        return false;
    }
}

static const char *ending_of(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot != NULL && strchr(dot, '/') == NULL ? dot : path + strlen(path);
}

static int print(arguments *given) {
    job_options *job = &given->job;
    for (unsigned i = 0; i < COUNT_OF(FORMATS) && job->output && given->format == FORMAT_BY_NAME;
         i++) {
        given->format =
            strcasecmp(ending_of(job->output), FORMATS[i].ending) == 0 ? i : given->format;
    }
    unsigned format = given->format == FORMAT_BY_NAME ? FORMAT_PDF : given->format;
    char *beside = print_file_sibling(job->input, FORMATS[format].ending);
    if (job->output == NULL) {
        job->output = strcmp(job->input, "-") == 0 ? "-" : beside;
    }
    job->open_renderer = FORMATS[format].open;
    job->printer.paper_width = PAPERS[given->paper][0];
    job->printer.paper_length = PAPERS[given->paper][1];
    job->printer.line_feed = (engine_line_feed)given->line_feed;
    job->printer.charset = (engine_charset)given->charset;
    job->printer.model = (printer_model)given->model;
    job->printer.is_continuous = given->paper == PAPER_CONTINUOUS;
    job->look = (page_look)given->look;

    int status = EXIT_USAGE;
    if (format != FORMAT_TEXT && format != FORMAT_SVG && strcmp(job->output, "-") == 0 &&
        isatty(STDOUT_FILENO)) {
        log_plain(
            "spcprint: standard output is a terminal; name a file with -o, or use --format text");
    } else {
        status = job_print(job) ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    free(beside);
    return status;
}

int main(int argc, char **argv) {
    static const struct option OPTIONS[] = {
        {"output", required_argument, NULL, 'o'},
        {"format", required_argument, NULL, 'f'},
        {"paper", required_argument, NULL, 'p'},
        {"top", required_argument, NULL, 't'},
        {"line-feed", required_argument, NULL, 'l'},
        {"charset", required_argument, NULL, 'c'},
        {"model", required_argument, NULL, 'm'},
        {"l", required_argument, NULL, 'l'}, /* which is short for --line-feed */
        {"look", required_argument, NULL, 'L'},
        {"only-page", required_argument, NULL, 'O'},
        {"o", required_argument, NULL, 'o'}, /* and this for --output */
        {"dpi", required_argument, NULL, 'd'},
        {"max-pages", required_argument, NULL, 'P'},
        {"max-size", required_argument, NULL, 'S'},
        {"atascii", no_argument, NULL, 'a'},
        {"skip-perforation", no_argument, NULL, 'k'},
        {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'v'},
        {0},
    };
    arguments given = {
        .job = {.printer.max_pages = 5000, .dpi = 150, .max_megabytes = 128},
        .format = FORMAT_BY_NAME,
        .model = PRINTER_MODELS,
    };
    bool usable = true;
    for (int letter, index = 0;
         usable && (letter = getopt_long(argc, argv, "o:h", OPTIONS, &index)) != -1;) {
        if (letter == 'h' || letter == 'v') {
            fputs(letter == 'h' ? USAGE : "spcprint " SPC_VERSION "\n", stdout);
            return EXIT_SUCCESS;
        }
        usable = take_option(&given, letter, OPTIONS[index].name);
    }
    if (usable && argc - optind != 1) {
        log_plain("spcprint: name one job, or - for standard input");
        usable = false;
    }
    if (!usable) {
        log_plain("Try spcprint --help.");
        return EXIT_USAGE;
    }
    signal(SIGXFSZ, SIG_IGN); /* the write fails instead, and the half-written file is removed */
    given.job.input = argv[optind];
    return print(&given);
}
