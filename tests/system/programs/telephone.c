/* Echoes T: in capitals until a full stop, and then sends one straight to the USART. */
#include <ctype.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#define REGISTER(address) (*(volatile unsigned char *)(address))

int main(void) {
    static char byte;
    int line = open("T:", O_RDWR);
    puts(line < 0 ? "no T:" : "ready");
    while (read(line, &byte, 1) == 1 && byte != '.') {
        byte = toupper(byte);
        write(line, &byte, 1);
    }
    close(line);
    REGISTER(0x0248) = 1;
    REGISTER(0xD1FF) = 1;
    REGISTER(0xD100) = '.';
    while (!(REGISTER(0xD101) & 0x40)) {
    }
    return 0;
}
