#include "host/raw_terminal.h"

#include <sys/ioctl.h>
#include <unistd.h>

void raw_terminal_take_keys(const struct termios *saved) {
    struct termios keys = *saved;
    keys.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    keys.c_cc[VMIN] = 1;
    keys.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, &keys);
}

terminal_size raw_terminal_size(void) {
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    return size.ws_col > 0 && size.ws_row > 0 ? (terminal_size){size.ws_col, size.ws_row}
                                              : (terminal_size){80, 24};
}
