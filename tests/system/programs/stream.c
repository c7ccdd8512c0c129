/*
 * Moves pages of 256 bytes through R1:, for the benchmark. Each line of standard input is a letter
 * and a count of pages: s and r send and receive by polling the 6551, S and R through the handler,
 * and E echoes through the handler. It then prints the jiffies that passed.
 */
#include <6502.h>
#include <atari.h>
#include <stdio.h>
#include <time.h>

#include "xl/samples/rs232.h"

#define IOCB 7 /* rs232.c's */
#define REGISTER(address) (*(volatile unsigned char *)(address))
#define SPCMD1 REGISTER(0xD1A2)
#define SPCTL1 REGISTER(0xD1A3)
#define DEVICE_SELECT REGISTER(0xD1FF)

#pragma optimize(push, off)

static void send_page(void) {
    asm("ldy #0");
    asm("lda #$10");
    asm("@wait: bit $D1A1");
    asm("beq @wait");
    asm("sty $D1A0");
    asm("iny");
    asm("bne @wait");
}

static void receive_page(void) {
    asm("ldy #0");
    asm("lda #$08");
    asm("@wait: bit $D1A1");
    asm("beq @wait");
    asm("ldx $D1A0");
    asm("iny");
    asm("bne @wait");
}

#pragma optimize(pop)

static void poll_pages(char mode, unsigned pages) {
    DEVICE_SELECT = OS.shpdvs = OS.pdvmsk;
    SPCTL1 = 0x1F;
    SPCMD1 = 0x0B;
    while (pages--) {
        mode == 's' ? send_page() : receive_page();
    }
    DEVICE_SELECT = OS.shpdvs = 0;
}

static void transfer(unsigned char command) {
    static char page[256];
    static struct regs cpu;
    OS.iocb[IOCB].command = command;
    OS.iocb[IOCB].buffer = page;
    OS.iocb[IOCB].buflen = sizeof page;
    cpu.x = IOCB * 16;
    cpu.pc = 0xE456;
    _sys(&cpu);
}

static void handle_pages(char mode, unsigned pages) {
    static bool is_open;
    is_open = is_open || rs232_open(RS232_19200_BAUD) == RS232_OK;
    while (pages--) {
        if (mode != 'S') {
            transfer(IOCB_GETCHR);
        }
        if (mode != 'R') {
            transfer(IOCB_PUTCHR);
        }
    }
}

int main(void) {
    static char mode;
    static unsigned pages;
    static clock_t start;
    while (scanf(" %c %u", &mode, &pages) == 2) {
        start = clock();
        mode >= 'a' ? poll_pages(mode, pages) : handle_pages(mode, pages);
        printf("took %lu\n", clock() - start);
    }
    return 0;
}
