/* For each baud code on standard input: XIO 36, a byte out, and the byte that answers it. */
#include <stdio.h>

#include "xl/samples/rs232.h"

int main(void) {
    static unsigned code;
    while (scanf("%u", &code) == 1 && rs232_open(code) == RS232_OK) {
        while (!rs232_carrier()) {
        }
        rs232_put('0' + code);
        while (!rs232_waiting()) {
        }
        printf("got %c\n", rs232_get());
        rs232_close();
    }
    return 0;
}
