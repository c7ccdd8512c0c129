/* The Atari's half of spcdial: K: goes to R1:, and R1: to E:, byte for byte. */
#include <conio.h>
#include <stdlib.h>
#include <unistd.h>

#include "xl/samples/rs232.h"

static char buffer[255];

int main(void) {
    unsigned count;
    if (rs232_open(RS232_19200_BAUD) != RS232_OK) {
        return EXIT_FAILURE;
    }
    for (;;) {
        if (kbhit()) {
            rs232_put(cgetc());
        }
        count = rs232_waiting();
        if (count > sizeof buffer) {
            count = sizeof buffer;
        }
        if (count > 0) {
            rs232_read(buffer, count);
            write(STDOUT_FILENO, buffer, count);
        }
    }
}
