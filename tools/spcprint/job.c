#include "tools/spcprint/job.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/text/utf8.h"
#include "host/log.h"
#include "host/memory.h"

enum {
    BUFFER_SIZE = 4 * FX80_WINDOW,
    PROGRESS_FROM_PAGES = 20,
};

typedef struct job {
    const job_options *options;
    const char *name;
    FILE *file;
    uint64_t size;
    page_sink relay; /* to the renderer, once there is one */
    renderer *renderer;
    unsigned pages;
    bool shows_progress;
    fx80 printer;
    page_dots dots;
    uint8_t buffer[BUFFER_SIZE];
} job;

static void begin_page(page_sink *sink, int width, int length) {
    job *self = OWNER_OF(sink, job, relay);
    if (self->shows_progress) {
        fprintf(stderr, "\rpage %u of %u", self->printer.pages, self->pages);
    }
    if (self->renderer != NULL) {
        self->renderer->sink.begin_page(&self->renderer->sink, width, length);
    }
}

static void relay_glyphs(page_sink *sink, const page_glyph *glyphs, size_t count) {
    renderer *to = OWNER_OF(sink, job, relay)->renderer;
    if (to != NULL) {
        to->sink.glyphs(&to->sink, glyphs, count);
    }
}

static void end_page(page_sink *sink, const page_dots *dots) {
    renderer *to = OWNER_OF(sink, job, relay)->renderer;
    if (to != NULL) {
        to->sink.end_page(&to->sink, dots);
    }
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
        count = fwrite(self->buffer, 1, fread(self->buffer, 1, BUFFER_SIZE, pipe), self->file);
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

/* Reads no further than `size`, so that both passes see the same job even if it grows. */
static bool run_printer(job *self) {
    fx80_setup setup = self->options->printer;
    setup.sink = &self->relay;
    setup.dots = self->renderer != NULL && self->renderer->wants_dots ? &self->dots : NULL;
    fx80_init(&self->printer, &setup);
    rewind(self->file);
    size_t held = 0;
    uint64_t left = self->size;
    for (bool at_end = false; !at_end && self->printer.failure == FX80_SOUND;) {
        size_t wanted = left < BUFFER_SIZE - held ? (size_t)left : BUFFER_SIZE - held;
        size_t count = fread(&self->buffer[held], 1, wanted, self->file);
        left -= count;
        held += count;
        at_end = left == 0 || count < wanted;
        size_t used = fx80_print(&self->printer, self->buffer, held, at_end);
        memmove(self->buffer, &self->buffer[used], held -= used);
    }
    fx80_finish(&self->printer);
    if (self->printer.failure == FX80_TOO_MANY_PAGES) {
        log_plain("spcprint: %s is over the limit of %u pages; --max-pages raises it", self->name,
                  setup.max_pages);
    } else if (self->printer.failure == FX80_PAGE_TOO_FULL) {
        log_plain("spcprint: %s has over %d characters on page %u; does it lack line feeds?",
                  self->name, FX80_PAGE_GLYPHS_MAX, self->printer.pages);
    }
    return ferror(self->file) ? fail_to_read(self) : self->printer.failure == FX80_SOUND;
}

static void warn(const job *self) {
    const fx80 *printer = &self->printer;
    if (printer->unknown_commands > 0) {
        uint8_t first = printer->first_unknown;
        log_plain("spcprint: warning: skipped %" PRIu64
                  " unknown command%s in %s; the first was ESC %c ($%02X)",
                  printer->unknown_commands, printer->unknown_commands > 1 ? "s" : "", self->name,
                  first > ' ' && first < 0x7F ? first : '.', first);
    }
    if (printer->cut_off) {
        log_plain("spcprint: warning: %s ends in the middle of a command", self->name);
    }
}

static bool render(job *self) {
    char title[256];
    const char *slash = strrchr(self->name, '/');
    const char *name = slash ? slash + 1 : self->name;
    utf8_make_printable(name, strlen(name), title, sizeof title);
    self->pages = self->printer.pages;
    self->renderer = self->options->open_renderer(
        &(renderer_setup){self->options->output, title, self->pages, self->options->dpi});
    if (self->renderer == NULL) {
        return false;
    }
    bool text_is_on_screen = strcmp(self->options->output, "-") == 0 && isatty(STDOUT_FILENO);
    self->shows_progress =
        self->pages >= PROGRESS_FROM_PAGES && isatty(STDERR_FILENO) && !text_is_on_screen;
    bool printed = run_printer(self);
    fputs(self->shows_progress ? "\n" : "", stderr);
    warn(self);
    return self->renderer->close(self->renderer, printed);
}

bool job_print(const job_options *options) {
    job *self = must_allocate(sizeof *self);
    self->options = options;
    self->relay = (page_sink){begin_page, relay_glyphs, end_page};
    bool printed = open_input(self) && run_printer(self) && render(self);
    if (self->file != NULL) {
        fclose(self->file);
    }
    free(self);
    return printed;
}
