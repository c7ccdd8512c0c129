/*
 * Moves pages of 256 bytes through R1: at 19200 baud. Each line of standard input is a letter and a
 * count of pages: s, r and e send, receive and echo by polling the 6551, and S, R and E through the
 * handler. It prints "go" before, and the jiffies that passed after.
 */
#include <6502.h>
#include <atari.h>
#include <stdio.h>
#include <time.h>

#include "xl/samples/rs232.h"

#define IOCB 7        /* rs232.c's */
#define ECHO_PIECE 32 /* which the card's buffers can hold */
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

static void echo_page(void) {
    asm("ldy #0");
    asm("@wait: lda $D1A1");
    asm("and #$18");
    asm("cmp #$18");
    asm("bne @wait");
    asm("lda $D1A0");
    asm("sta $D1A0");
    asm("iny");
    asm("bne @wait");
}

#pragma optimize(pop)

static void poll_pages(char mode, unsigned pages) {
    void (*move_page)(void) = mode == 's' ? send_page : mode == 'r' ? receive_page : echo_page;
    DEVICE_SELECT = OS.shpdvs = OS.pdvmsk;
    SPCTL1 = 0x1F;
    SPCMD1 = 0x0B;
    while (pages--) {
        move_page();
    }
    DEVICE_SELECT = OS.shpdvs = 0;
}

static void transfer(unsigned char command, unsigned size) {
    static char page[256];
    static struct regs cpu;
    OS.iocb[IOCB].command = command;
    OS.iocb[IOCB].buffer = page;
    OS.iocb[IOCB].buflen = size;
    cpu.x = IOCB * 16;
    cpu.pc = 0xE456;
    _sys(&cpu);
}

static void echo_by_handler(void) {
    static unsigned char piece;
    for (piece = 0; piece < 256 / ECHO_PIECE; ++piece) {
        transfer(IOCB_GETCHR, ECHO_PIECE);
        transfer(IOCB_PUTCHR, ECHO_PIECE);
    }
}

static void handle_pages(char mode, unsigned pages) {
    static bool is_open;
    is_open = is_open || rs232_open(RS232_19200_BAUD) == RS232_OK;
    while (pages--) {
        mode == 'E' ? echo_by_handler() : transfer(mode == 'S' ? IOCB_PUTCHR : IOCB_GETCHR, 256);
    }
}

int main(void) {
    static char mode;
    static unsigned pages;
    static clock_t start;
    while (scanf(" %c %u", &mode, &pages) == 2) {
        puts("go");
        start = clock();
        mode >= 'a' ? poll_pages(mode, pages) : handle_pages(mode, pages);
        printf("took %lu\n", clock() - start);
    }
    return 0;
}
