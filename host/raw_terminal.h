/* The user's terminal, while it stands in for the Atari's keyboard and screen. */
#ifndef HOST_RAW_TERMINAL_H
#define HOST_RAW_TERMINAL_H

#include <termios.h>

/* The other screen, with no cursor and no wrapping; and the way back. */
#define TERMINAL_TAKE_SCREEN "\033[?1049h\033[?25l\033[?7l"
#define TERMINAL_RETURN_SCREEN "\033[0m\033[?7h\033[?25h\033[?1049l"

typedef struct terminal_size {
    unsigned columns, rows;
} terminal_size;

/* Has standard input's keys come one by one, and unechoed. `saved` is how it was set before. */
void raw_terminal_take_keys(const struct termios *saved);

terminal_size raw_terminal_size(void); /* of standard output; 80 by 24 if it does not say */

#endif
