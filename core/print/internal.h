/* What the printer's files call in each other. */
#ifndef CORE_PRINT_INTERNAL_H
#define CORE_PRINT_INTERNAL_H

#include "core/print/engine.h"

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

/* engine.c */
void engine_reset_modes(engine *printer);
void engine_note_unknown(engine *printer, uint8_t command);
bool engine_has_mark(const engine *printer, mark_kind kind, size_t ahead);

/* The byte as the computer sent it, with an EOL where the card made a CR of one. */
uint8_t engine_sent_byte(const engine *printer, const uint8_t *bytes, size_t ahead);

/* Each model's reader takes at least one byte, and returns how many. */
size_t fx80_read(engine *printer, const uint8_t *bytes, size_t count);
size_t xmm801_read(engine *printer, const uint8_t *bytes, size_t count);
size_t atari_read(engine *printer, const uint8_t *bytes, size_t count);
size_t atari_820_read(engine *printer, const uint8_t *bytes, size_t count);
size_t plotter_read(engine *printer, const uint8_t *bytes, size_t count);

/* What STATUS does to the models that heed it. */
void atari_take_status(engine *printer);
void plotter_reset(engine *printer);

void plotter_finish(engine *printer);

/* paper.c */
int engine_top_of_form(const engine *printer);
int engine_place_in_form(const engine *printer);
void engine_feed(engine *printer, int distance);
void engine_return_carriage(engine *printer);
void engine_new_line(engine *printer, int distance);
void engine_form_feed(engine *printer);
void engine_make_room_for_text(engine *printer);
void engine_set_form_length(engine *printer, int length);

/* line_buffer.c */
void engine_add_glyph(engine *printer, page_glyph glyph); /* at the head, which it moves on */
void engine_flush_text(engine *printer);

/* sheets.c */
void engine_open_page(engine *printer);
void engine_close_page(engine *printer);
void engine_strike(engine *printer, int x, int y, unsigned pins);
int engine_left_edge(const engine *printer);

#endif
