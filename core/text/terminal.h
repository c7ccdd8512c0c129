/* ATASCII to and from a UTF-8 terminal that knows ANSI's sequences, a character at a time. */
#ifndef CORE_TEXT_TERMINAL_H
#define CORE_TEXT_TERMINAL_H

#include "core/text/utf8.h"

enum {
    TERMINAL_OUTPUT_MAX = 24,
    TERMINAL_SEQUENCE_MAX = 32, /* a longer escape sequence is cut off there */
    TERMINAL_NOTHING = -1,
    TERMINAL_FUNCTION_KEY = 0x100, /* plus its number */
};

typedef enum terminal_target {
    TERMINAL_SCREEN,   /* what the Atari shows: EOL is CR LF */
    TERMINAL_KEYBOARD, /* what the Atari types at a host: EOL is CR */
    TERMINAL_FILE,     /* plain text: EOL is LF, and nothing moves the cursor */
} terminal_target;

typedef struct terminal_encoder {
    terminal_target target;
    bool escaped; /* the editor's ESC: the next control character is shown, not obeyed */
} terminal_encoder;

/* All zeros is the start. */
typedef struct terminal_decoder {
    bool knows_function_keys;
    bool after_cr;
    bool inverse;
    size_t length;
    char partial[TERMINAL_SEQUENCE_MAX];
} terminal_decoder;

/* Writes a string, which may be empty. */
void terminal_encode(terminal_encoder *encoder, uint8_t character, char out[TERMINAL_OUTPUT_MAX]);

/*
 * Returns an ATASCII character or TERMINAL_NOTHING. `more` says whether another byte is at hand,
 * which tells the start of a sequence from the ESC key.
 */
int terminal_decode(terminal_decoder *decoder, uint8_t byte, bool more);

#endif
