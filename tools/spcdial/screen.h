/* The board's bytes on the user's terminal, and the user's keys as the board wants them. */
#ifndef TOOLS_SPCDIAL_SCREEN_H
#define TOOLS_SPCDIAL_SCREEN_H

#include "core/base/queue.h"
#include "core/text/ansi_screen.h"
#include "core/text/terminal.h"

typedef struct dial_screen {
    bool is_atascii, is_terminal;
    ansi_screen ansi;
    terminal_encoder encoder;
    terminal_decoder decoder;
    unsigned column;  /* in ATASCII */
    bool has_wrapped; /* the row above is part of this line */

    /* Signs that the host is of the other kind, since the last sign that it is not. */
    unsigned signs;
    uint8_t previous;
    bool has_hinted;
} dial_screen;

void screen_open(dial_screen *self, bool is_atascii);
void screen_show(dial_screen *self, uint8_t byte);
void screen_say(dial_screen *self, const char *text); /* on a line of its own */
void screen_close(dial_screen *self);

/* `to_board` needs room for as many bytes. */
void screen_take_keys(dial_screen *self, const uint8_t *keys, size_t count, byte_queue *to_board);

#endif
