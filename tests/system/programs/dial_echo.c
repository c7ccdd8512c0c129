/* Loads the 850's handler, dials number 1 through cc65's own R: driver, and echoes what comes after
 * CONNECT. */
#include <6502.h>
#include <atari.h>
#include <serial.h>
#include <stdio.h>
#include <string.h>

static void call(unsigned address) {
    static struct regs cpu;
    cpu.pc = address;
    _sys(&cpu);
}

static void load_handler(void) {
    static const unsigned char POLL[] = {0x50, 1, 0x3F, 0x40, 0x00, 0x05, 5, 0, 12, 0, 0, 0};
    memcpy(&OS.dcb, POLL, sizeof POLL);
    call(0xE459);
    memcpy(&OS.dcb, (void *)0x0500, sizeof POLL);
    call(0xE459);
    call(0x0506);
}

static char next(void) {
    static char byte;
    while (ser_get(&byte) == SER_ERR_NO_DATA) {
    }
    return byte;
}

int main(void) {
    static const struct ser_params PARAMS = {SER_BAUD_9600, SER_BITS_8, SER_STOP_1, SER_PAR_NONE,
                                             SER_HS_HW};
    const char *dial = "ATDT1\x0D";
    load_handler();
    if (ser_install(atrrdev_ser) != SER_ERR_OK || ser_open(&PARAMS) != SER_ERR_OK) {
        puts("no R:");
        return 1;
    }
    while (*dial != '\0') {
        ser_put(*dial++);
    }
    while (next() != 'C') {
    }
    while (next() != 0x0A) {
    }
    for (;;) {
        ser_put(next());
    }
}
