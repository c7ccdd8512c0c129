/*
 * The Atari's keyboard and screen, under either kind of OS. The user's OS is drawn if there is a
 * terminal; otherwise what goes to E: is a stream of text on standard output.
 */
#ifndef XL_CONSOLE_CONSOLE_H
#define XL_CONSOLE_CONSOLE_H

#include "xl/console/buttons.h"
#include "xl/console/key_feeder.h"
#include "xl/screen/display.h"

enum {
    CONSOLE_LINE_MAX = 4096 /* a longer line is handed over in pieces */
};

typedef struct typed_line {
    bool is_whole;
    size_t length, read;
    uint8_t keys[CONSOLE_LINE_MAX];
} typed_line;

typedef struct xl_console {
    xl_machine *machine;
    keyboard keyboard;
    buttons buttons;
    key_feeder key_feeder; /* for the user's OS */
    typed_line line;       /* for the built-in one */
    bool waits_for_key;
    bool draws, has_transcript;
    terminal_encoder transcript;
    display display;
    screen_camera camera;
    double shown_at; /* the wall time when a picture was last asked for */
} xl_console;

typedef enum console_wish {
    CONSOLE_GOES_ON,
    CONSOLE_RESETS,
    CONSOLE_QUITS, /* the user did, or the OS waits for a key that can never come */
} console_wish;

void console_open(xl_console *self, xl_machine *machine, bool has_transcript);
void console_close(xl_console *self);
void console_stop_drawing(xl_console *self); /* so that a last message can be read */

/* For a cold start. */
void console_restart(xl_console *self, bool awaits_program);

void console_show(xl_console *self, uint8_t character);

/* For OS_SERVICE_SHOWS and OS_SERVICE_WANTS_KEY. */
void console_follow_os(xl_console *self);

/* Call once a frame. `wired` is as for buttons_work. */
console_wish console_work(xl_console *self, unsigned wired);

bool console_has_had_keys(const xl_console *self);

#endif
