/* Passes bytes between R1:, through the handler, and the second 6551, driven directly. */
#include <stdio.h>

#include "xl/samples/rs232.h"

#define REGISTER(address) (*(volatile unsigned char *)(address))
#define PDVMSK REGISTER(0x0247)
#define SHPDVS REGISTER(0x0248)
#define OUTPUT_WAITING REGISTER(0x02ED)
#define SPDATA2 REGISTER(0xD1A4)
#define SPSTAT2 REGISTER(0xD1A5)
#define SPCMD2 REGISTER(0xD1A6)
#define SPCTL2 REGISTER(0xD1A7)
#define PDVS REGISTER(0xD1FF)
#define RDRF 0x08
#define TDRE 0x10

static void select_card(unsigned char mask) {
    SHPDVS = mask;
    PDVS = mask;
}

int main(void) {
    static unsigned char status, byte;
    static bool waiting;
    if (rs232_open(RS232_19200_BAUD) != RS232_OK) {
        return 1;
    }
    select_card(PDVMSK);
    SPCTL2 = 0x1F;
    SPCMD2 = 0x0B;
    puts("ready");
    for (;;) {
        waiting = rs232_waiting() != 0;
        select_card(PDVMSK);
        status = SPSTAT2;
        if ((status & RDRF) && OUTPUT_WAITING < 32) {
            byte = SPDATA2;
            rs232_put(byte);
        }
        if (waiting && (status & TDRE)) {
            byte = rs232_get();
            select_card(PDVMSK);
            SPDATA2 = byte;
        }
    }
}
