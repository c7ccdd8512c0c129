/* The 820, which has no commands: each frame is a line. */
#include "core/print/atari/atari.h"
#include "core/text/atascii.h"

enum {
    COLUMNS = 40,
    SIDEWAYS_COLUMNS = 29,
};

static uint16_t upright_character(uint8_t code) {
    return code >= ' ' && code < ASCII_DEL ? code : ' ';
}

static uint16_t sideways_character(uint8_t code) {
    code = code >= '`' ? code - ' ' : code;
    return code < '0' ? ' ' : code == '^' ? u'↑' : code == '_' ? u'←' : code;
}

static void end_frame(engine *printer) {
    engine_new_line(printer, SIXTH_INCH);
    printer->atari.frame_bytes = 0;
}

size_t atari_820_read(engine *printer, const uint8_t *bytes, size_t count) {
    atari_state *state = &printer->atari;
    if (state->frame_bytes == 0) {
        state->is_sideways = engine_has_mark(printer, MARK_SIDEWAYS, 0);
    }
    uint8_t byte = engine_sent_byte(printer, bytes, 0);
    if (byte == ATASCII_EOL) {
        end_frame(printer);
        return 1;
    }
    if (byte == ASCII_ESC) {
        engine_note_unknown(printer, count > 1 ? bytes[1] : 0);
    }
    int columns = state->is_sideways ? SIDEWAYS_COLUMNS : COLUMNS;
    page_glyph glyph = {.width = MODEL_FACTS[MODEL_820].line_width / columns,
                        .code_point = upright_character(byte & 0x7F),
                        .face = FACE_820};
    if (state->is_sideways) {
        glyph.code_point = sideways_character(byte & 0x7F);
        glyph.face = FACE_820_SIDEWAYS;
        printer->x = (columns - 1 - (int)state->frame_bytes) * glyph.width;
    }
    engine_add_glyph(printer, glyph);
    if (++state->frame_bytes == (unsigned)columns) {
        end_frame(printer);
    }
    return 1;
}
