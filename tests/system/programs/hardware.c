/* Does what each key says to the machine's own hardware, and prints what it finds. */
#include <6502.h>
#include <atari.h>
#include <stdio.h>
#include <string.h>

#include "xl/samples/rs232.h"

#define SIOV 0xE459
#define RTIME8 (*(volatile unsigned char *)0xD5B8)

static unsigned char data[512];

static unsigned char call(unsigned char device, unsigned char unit, unsigned char command,
                          unsigned char way, unsigned size, unsigned aux) {
    static struct regs cpu;
    OS.dcb.ddevic = device;
    OS.dcb.dunit = unit;
    OS.dcb.dcomnd = command;
    OS.dcb.dstats = way;
    OS.dcb.dbuf = data;
    OS.dcb.dbyt = size;
    OS.dcb.daux = aux;
    cpu.pc = SIOV;
    _sys(&cpu);
    return cpu.y;
}

/* A function, since cc65 would take what was just written for what is read. */
static unsigned char clock_digit(void) {
    return RTIME8 & 15;
}

static unsigned char clock_register(unsigned char number) {
    static unsigned char tens;
    RTIME8 = number;
    tens = clock_digit();
    return 10 * tens + clock_digit();
}

static void show_clocks(void) {
    printf("R %02u-%02u-%02u %02u\n", clock_register(5), clock_register(4), clock_register(3),
           clock_register(2));
    call(0x45, 1, 0x93, 0x40, 6, 0xA0EE);
    printf("A %02u-%02u-%02u %02u\n", data[2], data[1], data[0], data[3]);
}

static void show_next_button(void) {
    static unsigned char sticks, buttons;
    puts("watching");
    do {
        sticks = PIA.porta;
        buttons = GTIA_READ.trig0 | GTIA_READ.trig1 << 1 | GTIA_READ.consol << 4;
    } while (sticks == 0xFF && buttons == 0x73);
    printf("buttons %02X %02X\n", sticks, buttons);
}

/* Each round of writes is followed by a rest, as between a board's messages. */
static void write_rounds(unsigned char rest) {
    static unsigned char round, sector;
    puts("writing");
    for (;;) {
        memset(data, ++round, sizeof data);
        for (sector = 1; sector <= 60; ++sector) {
            call(0x31, 1 + sector % 2, 'P', 0x80, 128, sector);
            for (OS.cdtmv3 = 1; OS.cdtmv3 != 0;) {
            }
        }
        for (OS.cdtmv3 = rest; OS.cdtmv3 != 0;) {
        }
    }
}

int main(void) {
    FILE *keys = fopen("K:", "r");
    puts("ready");
    for (;;) {
        switch (fgetc(keys)) {
        case 'c':
            show_clocks();
            break;
        case 'b':
            show_next_button();
            break;
        case 'd':
            memset(data, 'd', sizeof data);
            printf("D8 %u\n", call(0x31, 8, 'W', 0x80, 512, 1));
            break;
        case 'w':
            write_rounds(90);
            break;
        case 'm':
            rs232_open(RS232_19200_BAUD);
            rs232_write("ATS0=1\x0D");
            puts("modem");
            break;
        case 'g':
            rs232_write("Hello");
            break;
        case 'j':
            ((void (*)(void)) "\x02")();
            break;
        case 'h':
            __asm__("sei");
            for (;;) {
            }
        case EOF:
            return 0;
        }
    }
}
