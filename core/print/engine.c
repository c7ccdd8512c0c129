/* A job's main loop, which hands its bytes to the model's reader. */
#include <string.h>

#include "core/print/internal.h"
#include "core/text/atascii.h"

static const struct language {
    size_t (*read)(engine *printer, const uint8_t *bytes, size_t count);
    void (*take_status)(engine *printer);
} LANGUAGES[PRINTER_MODELS] = {
    [MODEL_FX80] = {.read = fx80_read},
    [MODEL_FX85] = {.read = fx80_read},
    [MODEL_JX80] = {.read = fx80_read},
    [MODEL_820] = {.read = atari_820_read},
    [MODEL_825] = {.read = atari_read},
    [MODEL_1020] = {plotter_read, plotter_reset},
    [MODEL_1025] = {atari_read, atari_take_status},
    [MODEL_1027] = {.read = atari_read},
    [MODEL_1029] = {atari_read, atari_take_status},
    [MODEL_XMM801] = {.read = xmm801_read},
};

void engine_reset_modes(engine *printer) {
    printer->modes = (engine_modes){
        .densities = {0, 1, 2, 3},
        .line_spacing = SIXTH_INCH,
        .perforation_skip = printer->setup.skip_perforation ? Y_PER_INCH : 0,
        .right_margin = FX80_LINE_WIDTH,
    };
    printer->atari.is_international = false;
    mode_memory_clear(&printer->remembered);
}

void engine_note_unknown(engine *printer, uint8_t command) {
    if (printer->unknown_commands++ == 0) {
        printer->first_unknown = command;
    }
}

bool engine_has_mark(const engine *printer, mark_kind kind, size_t ahead) {
    const job_marks *marks = printer->setup.marks;
    uint64_t offset = printer->offset + ahead;
    size_t low = printer->next_mark;
    for (size_t high = marks != NULL ? marks->count : 0; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (marks->marks[middle].offset < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; marks != NULL && low < marks->count && marks->marks[low].offset == offset; low++) {
        if (marks->marks[low].kind == kind) {
            return true;
        }
    }
    return false;
}

/* A file that has its EOLs did not come through the card. */
uint8_t engine_sent_byte(const engine *printer, const uint8_t *bytes, size_t ahead) {
    return bytes[ahead] == ASCII_CR && !printer->job_has_eol &&
                   !engine_has_mark(printer, MARK_CR, ahead)
               ? ATASCII_EOL
               : bytes[ahead];
}

static void follow_marks(engine *printer) {
    const job_marks *marks = printer->setup.marks;
    void (*take_status)(engine *) = LANGUAGES[printer->setup.model].take_status;
    bool is_asked = engine_has_mark(printer, MARK_STATUS, 0);
    for (; printer->next_mark < marks->count &&
           marks->marks[printer->next_mark].offset < printer->offset;
         printer->next_mark++) {
        const job_mark *passed = &marks->marks[printer->next_mark];
        is_asked |= passed->kind == MARK_STATUS && passed->offset > printer->last_offset;
    }
    printer->last_offset = printer->offset;
    if (is_asked && take_status != NULL) {
        take_status(printer);
    }
}

static size_t read_one(engine *printer, const uint8_t *bytes, size_t count) {
    if (printer->setup.marks != NULL) {
        follow_marks(printer);
    }
    size_t length = LANGUAGES[printer->setup.model].read(printer, bytes, count);
    printer->offset += length;
    return length;
}

static void read_all(engine *printer, const uint8_t *bytes, size_t count) {
    for (size_t used = 0; used < count && printer->failure == ENGINE_SOUND;) {
        used += read_one(printer, &bytes[used], count - used);
    }
}

void engine_init(engine *printer, const engine_setup *setup) {
    *printer = (engine){.setup = *setup, .lead = setup->top < 0 ? -setup->top : 0};
    if (MODEL_FACTS[setup->model].roll_width > 0) {
        printer->setup.paper_width = MODEL_FACTS[setup->model].roll_width;
        printer->setup.is_continuous = true;
    }
    printer->form_length = printer->next_form_length = setup->paper_length;
    printer->y = engine_top_of_form(printer) % setup->paper_length;
    engine_reset_modes(printer);
    plotter_reset(printer);

    const job_marks *marks = setup->marks;
    if (marks != NULL && marks->model == setup->model) {
        printer->setup.marks = NULL;
        printer->setup.charset = PRINT_CHARSET_EPSON;
        read_all(printer, marks->modes, marks->mode_count);
        printer->setup.marks = marks;
        printer->setup.charset = setup->charset;
        printer->offset = 0;
        printer->history = (fx80_history){0};
    }
}

/* A trial run that prints nothing shows how the job ends its lines. */
static void survey(engine *printer, const uint8_t *bytes, size_t count) {
    printer->job_has_eol = memchr(bytes, ATASCII_EOL, count) != NULL;
    if (LANGUAGES[printer->setup.model].read == fx80_read &&
        printer->setup.line_feed == LINE_FEED_AUTO) {
        engine trial = *printer;
        trial.setup.sink = NULL;
        trial.setup.dots = NULL;
        read_all(&trial, bytes, count);
        printer->known = trial.seen;
    }
}

size_t engine_print(engine *printer, const uint8_t *bytes, size_t count, bool at_end) {
    size_t used = 0;
    while (printer->failure == ENGINE_SOUND &&
           (at_end ? used < count : count - used >= ENGINE_WINDOW)) {
        if (!printer->has_begun) {
            printer->has_begun = true;
            survey(printer, bytes, size_min(count, ENGINE_WINDOW));
        }
        used += read_one(printer, &bytes[used], count - used);
    }
    return used;
}

void engine_finish(engine *printer) {
    if (printer->setup.model == MODEL_1020) {
        plotter_finish(printer);
        return;
    }
    printer->cut_off |= printer->atari.columns_left > 0;
    engine_flush_text(printer);
    if (printer->pages == 0) {
        engine_open_page(printer);
    }
    while (printer->page_is_open) {
        engine_close_page(printer);
    }
}
