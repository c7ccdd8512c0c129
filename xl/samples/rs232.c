#include "xl/samples/rs232.h"

#include <6502.h>
#include <atari.h>
#include <string.h>

#define CIOV 0xE456
#define CHANNEL 7 /* the C library takes the lowest free ones */
#define JIFFY (*(volatile unsigned char *)0x14)
#define DVSTAT ((volatile unsigned char *)0x02EA)

#define XIO_CONTROL 34
#define XIO_CONFIGURE 36
#define XIO_TRANSLATE 38
#define XIO_CONCURRENT 40
#define MODE_CONCURRENT 13
#define NO_TRANSLATION 32
#define DTR_OFF 128
#define CARRIER_NOW 0x08

static struct regs cpu;

static unsigned char cio(unsigned char command, const char *buffer, unsigned length) {
    OS.iocb[CHANNEL].command = command;
    OS.iocb[CHANNEL].buffer = (void *)buffer;
    OS.iocb[CHANNEL].buflen = length;
    cpu.x = CHANNEL * 16;
    cpu.pc = CIOV;
    _sys(&cpu);
    return cpu.y;
}

static unsigned char xio(unsigned char command, unsigned char aux1) {
    OS.iocb[CHANNEL].aux1 = aux1;
    OS.iocb[CHANNEL].aux2 = 0;
    return cio(command, "R1:\n", 0);
}

static unsigned char start(void) {
    return xio(IOCB_OPEN, MODE_CONCURRENT) == RS232_OK ? xio(XIO_CONCURRENT, 0) : cpu.y;
}

unsigned char rs232_open(unsigned char baud) {
    if (xio(XIO_CONFIGURE, baud) != RS232_OK || xio(XIO_TRANSLATE, NO_TRANSLATION) != RS232_OK) {
        return cpu.y;
    }
    return start();
}

void rs232_close(void) {
    cio(IOCB_CLOSE, NULL, 0);
}

unsigned rs232_waiting(void) {
    cio(IOCB_STATIS, NULL, 0);
    return DVSTAT[1] | DVSTAT[2] << 8;
}

unsigned char rs232_get(void) {
    cio(IOCB_GETCHR, NULL, 0);
    return cpu.a;
}

void rs232_read(char *buffer, unsigned count) {
    cio(IOCB_GETCHR, buffer, count);
}

bool rs232_put(unsigned char byte) {
    cpu.a = byte;
    return cio(IOCB_PUTCHR, NULL, 0) == RS232_OK;
}

bool rs232_write(const char *text) {
    return *text == '\0' || cio(IOCB_PUTCHR, text, strlen(text)) == RS232_OK;
}

bool rs232_carrier(void) {
    bool on;
    rs232_close();
    xio(IOCB_STATIS, 0);
    on = (DVSTAT[1] & CARRIER_NOW) != 0;
    start();
    return on;
}

void rs232_hang_up(void) {
    rs232_close();
    xio(XIO_CONTROL, DTR_OFF);
    pause(30);
    start();
}

void pause(unsigned char jiffies) {
    unsigned char since = JIFFY;
    while ((unsigned char)(JIFFY - since) < jiffies) {
    }
}
