/* Echoes 64 KB through cc65's own R: driver. Standard input says how slowly to read. */
#include <6502.h>
#include <atari.h>
#include <serial.h>
#include <stdio.h>

#define IOCB 7
#define BAUD_19200 15

/* The driver's table of rates ends at the 850's 9600, so the last step is an XIO 36 of our own. */
static void raise_baud_rate(void) {
    static struct regs cpu;
    OS.iocb[IOCB].command = 36;
    OS.iocb[IOCB].buffer = "R:\n";
    OS.iocb[IOCB].aux1 = BAUD_19200;
    cpu.x = IOCB * 16;
    cpu.pc = 0xE456;
    _sys(&cpu);
}

int main(void) {
    static const struct ser_params PARAMS = {SER_BAUD_9600, SER_BITS_8, SER_STOP_1, SER_PAR_NONE,
                                             SER_HS_HW};
    static unsigned count, delay, i;
    static unsigned char result;
    static char byte;
    if (scanf("%u", &delay) != 1 || ser_install(atrrdev_ser) != SER_ERR_OK ||
        ser_open(&PARAMS) != SER_ERR_OK) {
        puts("cannot start");
        return 1;
    }
    raise_baud_rate();
    puts("ready");
    do {
        while ((result = ser_get(&byte)) == SER_ERR_NO_DATA) {
        }
        if (result != SER_ERR_OK || ser_put(byte) != SER_ERR_OK) {
            printf("failed at %u\n", count);
            return 1;
        }
        for (i = 0; i < delay; ++i) {
        }
    } while (++count != 0);
    ser_close();
    puts("done");
    return 0;
}
