/* What the files that read Epson's ESC/P call in each other. */
#ifndef CORE_PRINT_EPSON_EPSON_H
#define CORE_PRINT_EPSON_EPSON_H

#include "core/print/internal.h"

typedef enum token_kind {
    TOKEN_CHARACTER,
    TOKEN_CONTROL,
    TOKEN_EOL, /* the Atari's, in a file that did not come through the card */
    TOKEN_COMMAND,
    TOKEN_GRAPHICS,
} token_kind;

typedef struct token {
    token_kind kind;
    uint8_t code;         /* the character, the control code, or the byte after ESC */
    const uint8_t *bytes; /* a command's parameters and data */
    size_t count;
    size_t length; /* in the job */
    bool cut_off;
} token;

/* tokens.c. `count` is at least 1. */
token fx80_next_token(const engine *printer, const uint8_t *bytes, size_t count);

/* commands.c */
enum {
    PARAMETERS_VARY = -1,
};
int fx80_parameter_count(uint8_t command);
void fx80_run_command(engine *printer, const token *command);

/* graphics.c */
size_t fx80_bytes_per_column(uint8_t command, uint8_t mode);
void fx80_print_graphics(engine *printer, const token *command);

/* text.c */
void fx80_print_shape(engine *printer, uint16_t code_point);
int fx80_column_width(const engine *printer);
void fx80_print_character(engine *printer, uint8_t code);
void fx80_print_atascii(engine *printer, uint8_t code);

/* line_ends.c. `ahead` is the job after the CR. */
bool fx80_cr_feeds(engine *printer, const uint8_t *ahead, size_t count);
void fx80_note_token(engine *printer, const token *done);

/* listing.c. The length of the line of BASIC that starts here, less its ending, or 0. */
size_t fx80_statement_length(const uint8_t *bytes, size_t count, bool follows_one);

/* reader.c. It obeys one token, and does not put it among the remembered modes. */
token fx80_obey(engine *printer, const uint8_t *bytes, size_t count);

/* modes.c. `bytes` is where the token starts. */
void fx80_remember(engine *printer, const uint8_t *bytes, const token *done);

#endif
