/* The XMM801, which is an Epson in most things, and has the 825's codes for the rest. */
#include <string.h>

#include "core/print/atari/atari.h"
#include "core/print/epson/epson.h"
#include "core/text/atascii.h"

enum {
    DOT = X_PER_INCH / 120,
    DOT_SPACES_MAX = 6,
};

static const char SAME_AS_EPSON[] = "WMPpEFGHT13AJCNQB@<UO";

/* What an Epson would be sent for ESC and each of these. */
// clang-format off
static const char *const IN_EPSONS_WORDS[128] = {
    [0x19] = "\033-1",   [0x1A] = "\033-0",
    [0x0A] = "\033j\x24", [0x1C] = "\033J\x12", [0x1E] = "\033j\x12",
    [0x0E] = "\x0e",     [0x0F] = "\033W0",
    [0x13] = "\x12\033P\033p0", [0x14] = "\x0f",
    ['6'] = "\0332",     ['8'] = "\0330",
    ['0'] = "",          ['/'] = "", /* the paper sensor */
};
// clang-format on

static void say(engine *printer, const char *words) {
    for (size_t length = strlen(words), done = 0; done < length;) {
        done += fx80_obey(printer, (const uint8_t *)&words[done], length - done).length;
    }
}

static size_t print_dots(engine *printer, const uint8_t *bytes, size_t count) {
    size_t length = count < 4 ? 4 : 4 + bytes[2] + 256U * bytes[3];
    const job_marks *marks = printer->setup.marks;
    int width = (bytes[1] & 0x7F) == 'K' ? 2 * DOT : DOT;
    printer->cut_off |= length > count;
    length = size_min(length, count);
    engine_flush_text(printer);
    printer->in_picture = true;
    for (size_t i = 4; i < length && printer->x + width <= printer->modes.right_margin; i++) {
        uint8_t dots =
            marks != NULL && marks->count > 0 ? engine_sent_byte(printer, bytes, i) : bytes[i];
        engine_strike(printer, printer->x, printer->y, (unsigned)dots << 1);
        printer->x += width;
    }
    return length;
}

static size_t remember(engine *printer, const uint8_t *bytes, size_t length) {
    mode_memory_add(&printer->remembered, bytes, length, size_min(length, 2), false);
    return length;
}

static size_t read_escape(engine *printer, const uint8_t *bytes, size_t count) {
    uint8_t code = count > 1 ? bytes[1] & 0x7F : '@';
    if (code != 0 && strchr(SAME_AS_EPSON, code) != NULL) {
        token done = fx80_obey(printer, bytes, count);
        fx80_remember(printer, bytes, &done);
        return done.length;
    }
    if (code == 'K' || code == 'V') {
        return print_dots(printer, bytes, count);
    }
    if (code == 'R' && count > 2) {
        say(printer, bytes[2] == 0 ? "\033S1" : "\033S0");
        return remember(printer, bytes, 3);
    }
    if (code == INTERNATIONAL_ON || code == INTERNATIONAL_OFF) {
        printer->atari.is_international = code == INTERNATIONAL_ON;
        return remember(printer, bytes, 2);
    }
    if (IN_EPSONS_WORDS[code] != NULL) {
        say(printer, IN_EPSONS_WORDS[code]);
        return strchr("\x0a\x1c\x1e\x0e", code) != NULL ? 2 : remember(printer, bytes, 2);
    }
    if (code == 0 || code > DOT_SPACES_MAX) {
        engine_note_unknown(printer, code);
    } else if (printer->x + code * DOT <= printer->modes.right_margin) {
        printer->x += code * DOT;
    }
    return 2;
}

size_t xmm801_read(engine *printer, const uint8_t *bytes, size_t count) {
    uint8_t byte = engine_sent_byte(printer, bytes, 0);
    uint8_t code = byte & 0x7F;
    uint16_t letter = printer->atari.is_international ? atari_character(code, true) : 0;
    if (byte == ATASCII_EOL) {
        engine_new_line(printer, printer->modes.line_spacing);
    } else if (code == ASCII_ESC) {
        return read_escape(printer, bytes, count);
    } else if (letter > ASCII_DEL) {
        fx80_print_shape(printer, letter);
    } else if (code == ASCII_SI || code == ASCII_SO) {
        printer->modes.underline = code == ASCII_SI;
        remember(printer, bytes, 1);
    } else if (code == ASCII_CR) {
        engine_return_carriage(printer);
    } else if ((code >= ' ' && code < ASCII_DEL) || (code >= ASCII_BS && code <= ASCII_FF)) {
        fx80_obey(printer, &code, 1);
    }
    return 1;
}
