#include "xl/samples/screen.h"

#include <atari.h>
#include <string.h>
#include <unistd.h>

#include "xl/samples/rs232.h"

#define ASCII_BELL 0x07
#define ASCII_TAB 0x09
#define ASCII_FORM_FEED 0x0C
#define ASCII_ESCAPE 0x1B
#define WIDEST_GAP 40

static enum {
    IN_TEXT,
    AFTER_ESCAPE,
    IN_SEQUENCE
} state;
static unsigned char parameter;
static unsigned char previous;

void screen_show_atascii(unsigned char byte) {
    static unsigned char shown;
    shown = byte;
    write(STDOUT_FILENO, &shown, 1);
}

static void take_sequence_byte(unsigned char byte) {
    if (byte >= '0' && byte <= '9') {
        parameter = parameter * 10 + byte - '0';
    } else if (byte < ' ' || byte >= '@') {
        state = IN_TEXT;
        if (byte == 'J' && parameter == 2) {
            screen_show_atascii(CH_CLR);
        } else if (byte == 'C' && parameter <= WIDEST_GAP) {
            do {
                screen_show_atascii(' ');
            } while (parameter-- > 1);
        }
    }
}

/* ATASCII has no braces, tilde or grave accent; their codes would clear the screen and worse. */
static void show_text(unsigned char byte) {
    static const unsigned char FROM[] = {
        ASCII_BELL, ASCII_BACKSPACE, ASCII_TAB, ASCII_FORM_FEED, 0x60, 0x7B, 0x7D, 0x7E};
    static const unsigned char TO[] = {CH_BEL, CH_CURS_LEFT, CH_TAB, CH_CLR, '\'', '(', ')', '-'};
    const unsigned char *found = memchr(FROM, byte, sizeof FROM);
    if (found != NULL) {
        screen_show_atascii(TO[found - FROM]);
    } else if (byte == ASCII_CR || byte == ATASCII_EOL ||
               (byte == ASCII_LF && previous != ASCII_CR)) {
        screen_show_atascii(ATASCII_EOL);
    } else if (byte >= ' ' && byte != ASCII_DELETE) {
        screen_show_atascii(byte < ASCII_DELETE ? byte : '.');
    }
    previous = byte;
}

void screen_show_ascii(unsigned char byte) {
    if (state == IN_SEQUENCE) {
        take_sequence_byte(byte);
    } else if (state == AFTER_ESCAPE) {
        state = byte == '[' ? IN_SEQUENCE : IN_TEXT;
        parameter = 0;
    } else if (byte == ASCII_ESCAPE) {
        state = AFTER_ESCAPE;
    } else {
        show_text(byte);
    }
}
