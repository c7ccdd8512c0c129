#include "tools/spcdial/screen.h"

#include <stdio.h>
#include <unistd.h>

#include "core/text/atascii.h"
#include "core/text/cp437.h"

enum {
    ATARI_COLUMNS = 40,
    ATARI_TAB_WIDTH = 8, /* its stops are at 7, 15 and so on */
    SIGNS_FOR_A_HINT = 3,
};

/* Plain colours, the cursor shown, and the whole screen scrolling; the cursor stays where it is. */
static const char RESTORE[] = "\033[0m\033[?25h\0337\033[r\0338";

void screen_open(dial_screen *self, bool is_atascii) {
    *self = (dial_screen){.is_atascii = is_atascii, .is_terminal = isatty(STDOUT_FILENO)};
    self->encoder.target = self->is_terminal ? TERMINAL_SCREEN : TERMINAL_FILE;
}

static void put_text(const dial_screen *self, const char *text) {
    for (; *text != '\0'; text++) {
        if (*text != '\r' || self->is_terminal) {
            putchar(*text);
        }
    }
}

static void put_atascii(dial_screen *self, uint8_t byte) {
    char text[TERMINAL_OUTPUT_MAX];
    terminal_encode(&self->encoder, byte, text);
    fputs(text, stdout);
}

static void go_to(dial_screen *self, unsigned column) {
    self->column = column;
    if (self->is_terminal) {
        printf("\033[%uG", column + 1);
    }
}

static void wrap(dial_screen *self) {
    put_text(self, "\r\n");
    self->column = 0;
    self->has_wrapped = true;
}

/* The codes that move across the Atari's row. Returns false for the rest. */
static bool move_across(dial_screen *self, uint8_t byte) {
    if (byte == ATASCII_LEFT || byte == ATASCII_RIGHT) {
        go_to(self,
              (self->column + (byte == ATASCII_LEFT ? ATARI_COLUMNS - 1 : 1)) % ATARI_COLUMNS);
    } else if (byte == ATASCII_TAB && self->column == ATARI_COLUMNS - 1) {
        wrap(self);
    } else if (byte == ATASCII_TAB && self->is_terminal) {
        go_to(self, (self->column + 1) | (ATARI_TAB_WIDTH - 1));
    } else if (byte == ATASCII_BACKSPACE && self->column == 0) {
        if (self->has_wrapped && self->is_terminal) {
            fputs("\033[A\033[40G\033[X", stdout);
            self->column = ATARI_COLUMNS - 1;
        }
        self->has_wrapped = false;
    } else {
        return false;
    }
    return true;
}

static void show_atascii(dial_screen *self, uint8_t byte) {
    uint8_t low = byte & ~ATASCII_INVERSE & UINT8_MAX;
    bool is_control = (low >= ATASCII_ESCAPE && low <= ATASCII_RIGHT) || low >= ATASCII_CLEAR;
    bool is_drawn = byte != ATASCII_EOL && (self->encoder.escaped || !is_control);
    if (!is_drawn && move_across(self, byte)) {
        return;
    }
    put_atascii(self, byte);
    if (is_drawn && ++self->column == ATARI_COLUMNS) {
        wrap(self);
    } else if (!is_drawn && byte == ATASCII_BACKSPACE) {
        self->column--;
    } else if (!is_drawn &&
               (byte == ATASCII_CLEAR || (byte >= ATASCII_EOL && byte <= ATASCII_INSERT_LINE))) {
        self->column = 0;
        self->has_wrapped = false;
    }
}

static void hint(dial_screen *self) {
    self->has_hinted = true;
    fflush(stdout);
    fprintf(stderr, "\r\nspcdial: this looks like %s\r\n",
            self->is_atascii ? "an ASCII or ANSI board; call it without --atascii"
                             : "an Atari board; call it with --atascii");
    self->column = self->ansi.column = 0;
}

static void weigh(dial_screen *self, uint8_t byte) {
    bool is_a_pcs =
        (self->previous == '\r' && byte == '\n') || (self->previous == '\033' && byte == '[');
    bool is_an_ataris = byte == ATASCII_EOL;
    self->previous = byte;
    if (is_a_pcs || is_an_ataris) {
        self->signs = is_an_ataris == self->is_atascii ? 0 : self->signs + 1;
    }
    if (self->signs == SIGNS_FOR_A_HINT && !self->has_hinted) {
        hint(self);
    }
}

void screen_show(dial_screen *self, uint8_t byte) {
    if (self->is_atascii) {
        show_atascii(self, byte);
    } else {
        char text[ANSI_OUTPUT_SIZE];
        ansi_screen_show(&self->ansi, byte, text);
        put_text(self, text);
    }
    weigh(self, byte);
}

void screen_say(dial_screen *self, const char *text) {
    put_text(self, self->column + self->ansi.column > 0 ? "\r\n" : "");
    put_text(self, text);
    put_text(self, "\r\n");
    fflush(stdout);
    self->column = self->ansi.column = 0;
}

void screen_close(dial_screen *self) {
    fputs(self->is_terminal ? RESTORE : "", stdout);
    put_text(self, self->column + self->ansi.column > 0 ? "\r\n" : "");
    fflush(stdout);
}

/* Returns a byte of code page 437, or TERMINAL_NOTHING. A pipe's lines end as if typed. */
static int pc_key(terminal_decoder *keys, uint8_t byte, bool is_typed) {
    bool follows_cr = keys->after_cr;
    uint32_t code_point = byte;
    keys->after_cr = byte == '\r';
    if (byte == '\n' && !is_typed) {
        return follows_cr ? TERMINAL_NOTHING : '\r';
    }
    keys->length = (byte & 0xC0) == 0x80 ? keys->length : 0;
    keys->partial[keys->length++] = (char)byte;
    int length = utf8_decode(keys->partial, keys->length, &code_point);
    if (length == 0) {
        return TERMINAL_NOTHING;
    }
    keys->length = 0;
    int key = length < 0 ? byte : cp437_from_unicode(code_point);
    return key == ASCII_DELETE ? '\b' : key < 0 ? '?' : key;
}

void screen_take_keys(dial_screen *self, const uint8_t *keys, size_t count, byte_queue *to_board) {
    bool is_typed = isatty(STDIN_FILENO);
    for (size_t i = 0; i < count; i++) {
        /* On an Atari, Ctrl with G, J or L is a graphics character like the others. */
        bool is_control = is_typed && (keys[i] == '\a' || keys[i] == '\n' || keys[i] == '\f');
        int key = !self->is_atascii ? pc_key(&self->decoder, keys[i], is_typed)
                  : is_control      ? keys[i]
                                    : terminal_decode(&self->decoder, keys[i], i + 1 < count);
        if (key != TERMINAL_NOTHING) {
            queue_push(to_board, (uint8_t)key);
        }
    }
}
