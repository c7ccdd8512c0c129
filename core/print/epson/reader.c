/* Reads a job for an Epson, and obeys the control codes. */
#include "core/print/epson/epson.h"
#include "core/text/atascii.h"

enum {
    DEFAULT_TAB_COLUMNS = 8
};

static void backspace(engine *printer) {
    size_t count = printer->pending_count;
    int width = count > 0 ? printer->pending[count - 1].width : fx80_column_width(printer);
    engine_flush_text(printer);
    printer->x -= printer->x - width >= printer->modes.left_margin ? width : 0;
}

static void take_back(engine *printer, size_t count) {
    if (count > 0 && count <= printer->pending_count) {
        printer->pending_count -= count;
        printer->x = printer->pending[printer->pending_count].x - engine_left_edge(printer);
    }
}

/* The first stop beyond `place`, or 0. */
static int next_stop(const int *stops, int place) {
    while (*stops != 0 && *stops <= place) {
        stops++;
    }
    return *stops;
}

static void horizontal_tab(engine *printer) {
    const engine_modes *modes = &printer->modes;
    int place = printer->x - modes->left_margin;
    int interval = DEFAULT_TAB_COLUMNS * fx80_column_width(printer);
    int stop = modes->own_tabs ? next_stop(modes->tabs, place) : (place / interval + 1) * interval;
    if (stop > 0 && modes->left_margin + stop < modes->right_margin) {
        printer->x = modes->left_margin + stop;
    }
}

static void vertical_tab(engine *printer) {
    const int *stops = printer->modes.vertical_tabs[printer->modes.channel];
    int place = engine_place_in_form(printer);
    int stop = next_stop(stops, place);
    if (stops[0] == 0) {
        engine_new_line(printer, printer->modes.line_spacing);
    } else {
        engine_new_line(printer,
                        (stop > 0 && stop < printer->form_length ? stop : printer->form_length) -
                            place);
    }
}

/* DC3 is not obeyed, as with the printer's factory switches: it would lose the rest of the job. */
static void run_control(engine *printer, uint8_t code, const uint8_t *ahead, size_t count) {
    engine_modes *modes = &printer->modes;
    switch (code) {
    case ASCII_BS:
        backspace(printer);
        break;
    case ASCII_HT:
        horizontal_tab(printer);
        break;
    case ASCII_LF:
        engine_new_line(printer, modes->line_spacing);
        break;
    case ASCII_VT:
        vertical_tab(printer);
        break;
    case ASCII_FF:
        engine_form_feed(printer);
        break;
    case ASCII_CR:
        engine_return_carriage(printer);
        if (fx80_cr_feeds(printer, ahead, count)) {
            engine_new_line(printer, modes->line_spacing);
        }
        break;
    case ASCII_SO:
    case ASCII_DC4:
        modes->expanded_line = code == ASCII_SO;
        break;
    case ASCII_SI:
    case ASCII_DC2:
        modes->condensed = code == ASCII_SI;
        break;
    case ASCII_CAN:
    case ASCII_DEL:
        take_back(printer, code == ASCII_CAN ? printer->pending_count : 1);
        break;
    default:
        break;
    }
}

token fx80_obey(engine *printer, const uint8_t *bytes, size_t count) {
    token next = fx80_next_token(printer, bytes, count);
    printer->cut_off |= next.cut_off;
    if (next.kind == TOKEN_CHARACTER) {
        fx80_print_character(printer, next.code);
    } else if (next.kind == TOKEN_CONTROL) {
        run_control(printer, next.code, bytes + 1, count - 1);
    } else if (next.kind == TOKEN_EOL) {
        engine_new_line(printer, printer->modes.line_spacing);
    } else if (next.kind == TOKEN_GRAPHICS) {
        fx80_print_graphics(printer, &next);
    } else if (!next.cut_off) {
        fx80_run_command(printer, &next);
    }
    fx80_note_token(printer, &next);
    return next;
}

static size_t print_epson(engine *printer, const uint8_t *bytes, size_t count) {
    token done = fx80_obey(printer, bytes, count);
    fx80_remember(printer, bytes, &done);
    return done.length;
}

/* The card sends EOL as CR. In a file that still has its EOLs, CR's code is a graphics character.
 */
static size_t print_atascii(engine *printer, const uint8_t *bytes, size_t count) {
    bool cr = bytes[0] == ASCII_CR && !printer->job_has_eol;
    if (!cr && bytes[0] != ATASCII_EOL) {
        fx80_print_atascii(printer, bytes[0]);
        return 1;
    }
    engine_new_line(printer, printer->modes.line_spacing);
    return cr && count > 1 && bytes[1] == ASCII_LF ? 2 : 1;
}

static size_t print_either(engine *printer, const uint8_t *bytes, size_t count) {
    bool starts_line = printer->history.length == 0 && bytes[0] >= ' ' && bytes[0] < ASCII_DEL;
    size_t length = starts_line ? fx80_statement_length(bytes, count, printer->in_listing) : 0;
    printer->in_listing = starts_line ? length > 0 : printer->in_listing;
    for (size_t i = 0; i < length; i++) {
        fx80_print_atascii(printer, bytes[i]);
        fx80_note_token(printer, &(token){.kind = TOKEN_CHARACTER, .code = bytes[i]});
    }
    return length > 0 ? length : print_epson(printer, bytes, count);
}

size_t fx80_read(engine *printer, const uint8_t *bytes, size_t count) {
    static size_t (*const READERS[])(engine *, const uint8_t *, size_t) = {
        [PRINT_CHARSET_AUTO] = print_either,
        [PRINT_CHARSET_EPSON] = print_epson,
        [PRINT_CHARSET_ATASCII] = print_atascii,
    };
    return READERS[printer->setup.charset](printer, bytes, count);
}
