/* What the printer's files call in each other. */
#ifndef CORE_PRINT_INTERNAL_H
#define CORE_PRINT_INTERNAL_H

#include "core/print/fx80.h"

enum {
    ASCII_BS = 0x08,
    ASCII_HT = 0x09,
    ASCII_LF = 0x0A,
    ASCII_VT = 0x0B,
    ASCII_FF = 0x0C,
    ASCII_CR = 0x0D,
    ASCII_SO = 0x0E,
    ASCII_SI = 0x0F,
    ASCII_DC2 = 0x12,
    ASCII_DC4 = 0x14,
    ASCII_CAN = 0x18,
    ASCII_ESC = 0x1B,
    ASCII_DEL = 0x7F,

    PICA = X_PER_INCH / 10,
    SIXTH_INCH = Y_PER_INCH / 6,
};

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
token fx80_next_token(const fx80 *printer, const uint8_t *bytes, size_t count);

/* commands.c */
enum {
    PARAMETERS_VARY = -1,
};
int fx80_parameter_count(uint8_t command);
void fx80_run_command(fx80 *printer, const token *command);
void fx80_reset_modes(fx80 *printer);
void fx80_note_unknown(fx80 *printer, uint8_t command);

/* graphics.c */
size_t fx80_bytes_per_column(uint8_t command, uint8_t mode);
void fx80_print_graphics(fx80 *printer, const token *command);

/* text.c */
int fx80_column_width(const fx80 *printer);
void fx80_print_character(fx80 *printer, uint8_t code);
void fx80_print_atascii(fx80 *printer, uint8_t code);

/* paper.c */
int fx80_top_of_form(const fx80 *printer);
int fx80_place_in_form(const fx80 *printer);
void fx80_feed(fx80 *printer, int distance);
void fx80_return_carriage(fx80 *printer);
void fx80_new_line(fx80 *printer, int distance);
void fx80_form_feed(fx80 *printer);
void fx80_make_room_for_text(fx80 *printer);
void fx80_set_form_length(fx80 *printer, int length);

/* line_buffer.c */
void fx80_flush_text(fx80 *printer);

/* sheets.c */
void fx80_open_page(fx80 *printer);
void fx80_close_page(fx80 *printer);
void fx80_strike(fx80 *printer, int x, int y, unsigned pins);
int fx80_left_edge(const fx80 *printer);

/* line_ends.c. `ahead` is the job after the CR. */
bool fx80_cr_feeds(fx80 *printer, const uint8_t *ahead, size_t count);
void fx80_note_token(fx80 *printer, const token *done);

/* listing.c. The length of the line of BASIC that starts here, less its ending, or 0. */
size_t fx80_statement_length(const uint8_t *bytes, size_t count, bool follows_one);

#endif
