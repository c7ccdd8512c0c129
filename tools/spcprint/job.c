#include "tools/spcprint/job.h"

#include <errno.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/print/likely_model.h"
#include "core/print/roll.h"
#include "core/text/utf8.h"
#include "host/log.h"
#include "host/memory.h"
#include "host/print_file.h"

enum {
    PROGRESS_FROM_PAGES = 20,
};

typedef struct job {
    const job_options *options;
    const char *name;
    FILE *file;
    uint64_t size;
    page_sink relay; /* to the renderer, once there is one */
    renderer *renderer;
    page_roll roll;
    unsigned pages, page;
    engine_setup setup;
    job_marks *marks;
    plot_mark plot[PLOT_MARKS_MAX];
    bool shows_progress;
    engine printer;
    page_dots dots[DOTS_BANDS];
    uint8_t buffer[PRINT_BUFFER_SIZE];
} job;

static page_sink *next_sink(page_sink *relay) {
    const job *self = OWNER_OF(relay, job, relay);
    bool is_wanted = self->options->only_page == 0 || self->options->only_page == self->page;
    return self->renderer != NULL && is_wanted ? &self->renderer->sink : NULL;
}

static void begin_page(page_sink *sink, int width, int length) {
    job *self = OWNER_OF(sink, job, relay);
    self->page++;
    if (self->shows_progress) {
        fprintf(stderr, "\rpage %u of %u", self->page, self->pages);
    }
    SINK_CALL(next_sink(sink), begin_page, width, length);
}

static void relay_glyphs(page_sink *sink, const page_glyph *glyphs, size_t count) {
    SINK_CALL(next_sink(sink), glyphs, glyphs, count);
}

static void end_page(page_sink *sink, int lowest_mark) {
    SINK_CALL(next_sink(sink), end_page, lowest_mark);
}

static void relay_dots(page_sink *sink, const page_band *band) {
    SINK_CALL(next_sink(sink), dots, band);
}

static void relay_strokes(page_sink *sink, const page_stroke *strokes, size_t count) {
    SINK_CALL(next_sink(sink), strokes, strokes, count);
}

static bool fail_to_read(const job *self) {
    log_plain("spcprint: cannot read %s: %s", self->name, strerror(errno));
    return false;
}

/* A pipe cannot be read twice. */
static bool copy_to_scratch_file(job *self, uint64_t limit) {
    FILE *pipe = self->file;
    size_t count = 1;
    self->file = tmpfile();
    while (self->file != NULL && count > 0 && self->size <= limit) {
        count =
            fwrite(self->buffer, 1, fread(self->buffer, 1, PRINT_BUFFER_SIZE, pipe), self->file);
        self->size += count;
    }
    bool copied =
        self->file != NULL && !ferror(pipe) && fflush(self->file) == 0 && !ferror(self->file);
    if (!copied) {
        fail_to_read(self);
    }
    fclose(pipe);
    return copied;
}

static bool open_input(job *self) {
    const job_options *options = self->options;
    uint64_t limit = (uint64_t)options->max_megabytes << 20;
    bool standard = strcmp(options->input, "-") == 0;
    struct stat in;
    struct stat out;
    self->name = standard ? "standard input" : options->input;
    self->file = standard ? stdin : fopen(options->input, "rb");
    if (self->file == NULL || fstat(fileno(self->file), &in) != 0) {
        return fail_to_read(self);
    }
    if (S_ISREG(in.st_mode) && stat(options->output, &out) == 0 && in.st_dev == out.st_dev &&
        in.st_ino == out.st_ino) {
        log_plain("spcprint: %s is the job itself; name another file with -o", options->output);
        return false;
    }
    if (S_ISREG(in.st_mode) && !standard) {
        self->size = (uint64_t)in.st_size;
    } else if (!copy_to_scratch_file(self, limit)) {
        return false;
    }
    if (self->size > limit) {
        log_plain("spcprint: %s is over the limit of %u MiB; --max-size raises it", self->name,
                  options->max_megabytes);
    }
    return self->size <= limit;
}

static bool load_marks(job *self) {
    const job_options *options = self->options;
    char *fault = strcmp(options->input, "-") != 0
                      ? print_file_load_marks(options->input, &self->marks)
                      : NULL;
    if (fault != NULL) {
        log_plain("spcprint: %s; without that file, the job prints by its bytes alone", fault);
        free(fault);
        return false;
    }
    self->setup = options->printer;
    self->setup.marks = self->marks;
    if (self->setup.model == PRINTER_MODELS) {
        bool is_named = self->marks != NULL && self->marks->model < PRINTER_MODELS;
        self->setup.model = is_named ? self->marks->model : MODEL_FX80;
    }
    return true;
}

/* Plain text keeps the pages, and a plot cuts its own sheets. */
static bool is_joined(const job *self) {
    printer_model model = self->setup.model;
    return (self->setup.is_continuous || MODEL_FACTS[model].roll_width > 0) &&
           model != MODEL_1020 && self->options->open_renderer != text_renderer_open;
}

/* Reads no further than `size`, so that both passes see the same job even if it grows. */
static bool run_printer(job *self) {
    engine_setup setup = self->setup;
    setup.sink = is_joined(self) ? &self->roll.sink : &self->relay;
    setup.dots = self->renderer != NULL && self->renderer->sink.dots != NULL ? self->dots : NULL;
    setup.plot = self->renderer != NULL ? self->plot : NULL;
    self->page = 0;
    roll_start(&self->roll, &self->relay, self->roll.used);
    engine_init(&self->printer, &setup);
    print_file_run(&self->printer, self->file, self->size, self->buffer);
    roll_finish(&self->roll);
    if (self->printer.failure == ENGINE_TOO_MANY_PAGES) {
        log_plain("spcprint: %s is over the limit of %u pages; --max-pages raises it", self->name,
                  setup.max_pages);
    } else if (self->printer.failure == ENGINE_PAGE_TOO_FULL) {
        log_plain("spcprint: %s has over %d characters on page %u; does it lack line feeds?",
                  self->name, ENGINE_PAGE_GLYPHS_MAX, self->printer.pages);
    } else if (self->printer.failure == ENGINE_PLOT_TOO_LARGE) {
        log_plain("spcprint: %s is a plot of over %d strokes or %d inches", self->name,
                  PLOT_MARKS_MAX, PLOT_INCHES_MAX);
    }
    return ferror(self->file) ? fail_to_read(self) : self->printer.failure == ENGINE_SOUND;
}

static void warn(const job *self) {
    const engine *printer = &self->printer;
    if (printer->unknown_commands > 0) {
        uint8_t first = printer->first_unknown;
        log_plain("spcprint: warning: skipped %" PRIu64
                  " unknown command%s in %s; the first was ESC %c ($%02X)",
                  printer->unknown_commands, printer->unknown_commands > 1 ? "s" : "", self->name,
                  first > ' ' && first < 0x7F ? first : '.', first);
    }
    if (printer->cut_off && fnmatch("*.prn.part", self->name, 0) != 0) { /* which is to go on */
        log_plain("spcprint: warning: %s ends in the middle of a command", self->name);
    }
}

static void warn_of_model(job *self) {
    rewind(self->file);
    size_t count = fread(self->buffer, 1, ENGINE_WINDOW, self->file);
    printer_model likely = likely_model(&self->printer, &self->setup, self->buffer, count);
    if (likely != self->setup.model) {
        log_plain("spcprint: warning: %s looks like a job for an %s; spcprint --model %s prints it "
                  "as one",
                  self->name, MODEL_FACTS[likely].title, MODEL_FACTS[likely].name);
    }
}

static bool render(job *self) {
    char title[256];
    const char *slash = strrchr(self->name, '/');
    const char *name = slash ? slash + 1 : self->name;
    utf8_make_printable(name, strlen(name), title, sizeof title);
    self->pages = self->page;
    unsigned only_page = self->options->only_page;
    if (only_page > self->pages) {
        log_plain("spcprint: %s has no page %u; its last is %u", self->name, only_page,
                  self->pages);
        return false;
    }
    self->renderer = self->options->open_renderer(&(renderer_setup){
        self->options->output, title, only_page > 0 ? 1 : self->pages, self->options->dpi,
        self->options->look, MODEL_FACTS[self->setup.model].line_width});
    if (self->renderer == NULL) {
        return false;
    }
    bool text_is_on_screen = strcmp(self->options->output, "-") == 0 && isatty(STDOUT_FILENO);
    self->shows_progress =
        self->pages >= PROGRESS_FROM_PAGES && isatty(STDERR_FILENO) && !text_is_on_screen;
    bool printed = run_printer(self);
    fputs(self->shows_progress ? "\n" : "", stderr);
    warn(self);
    warn_of_model(self);
    return self->renderer->close(self->renderer, printed);
}

bool job_print(const job_options *options) {
    job *self = must_allocate(sizeof *self);
    self->options = options;
    self->relay = (page_sink){begin_page, relay_glyphs, end_page, relay_dots, relay_strokes};
    bool printed = open_input(self) && load_marks(self) && run_printer(self) && render(self);
    if (self->file != NULL) {
        fclose(self->file);
    }
    free(self->marks);
    free(self);
    return printed;
}
