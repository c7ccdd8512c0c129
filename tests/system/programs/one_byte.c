/*
 * Moves bytes through R1: at 19200 baud, one a call, as terminal programs do. Each line of standard
 * input has v for the handler's vectors or c for CIO; the calls of one turn, out of s for STATUS
 * until a byte waits, g for GET and p for PUT; and a count of pages. It prints "go" before, and the
 * jiffies that passed after.
 */
#include <atari.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "xl/samples/rs232.h"

#define IOCB 7 /* rs232.c's */
#define CIOV 0xE456

enum opcode {
    JSR = 0x20,
    RTS = 0x60,
    STY = 0x8C,
    LDY_CONSTANT = 0xA0,
    LDX_CONSTANT = 0xA2,
    LDA = 0xAD,
    DEC = 0xCE,
    BNE = 0xD0,
    BEQ = 0xF0
};

static unsigned char code[100], *end, counter;

static void add(unsigned char opcode, unsigned operand, unsigned char size) {
    *end++ = opcode;
    memcpy(end, &operand, size);
    end += size;
}

static void branch(unsigned char opcode, const unsigned char *to) {
    add(opcode, to - end - 2, 1);
}

/* A is kept, for PUT. */
static void add_call(char way, char call) {
    const devhdl_t *table = OS.hatabs[OS.iocb[IOCB].handler / 3].devhdl;
    add(LDX_CONSTANT, IOCB * 16, 1);
    if (way == 'v') {
        add(JSR,
            1 + (unsigned)(call == 's'   ? table->status
                           : call == 'g' ? table->get
                                         : table->put),
            2);
        return;
    }
    add(LDY_CONSTANT, call == 's' ? IOCB_STATIS : call == 'g' ? IOCB_GETCHR : IOCB_PUTCHR, 1);
    add(STY, (unsigned)&OS.iocb[IOCB].command, 2);
    add(LDY_CONSTANT, 0, 1);
    add(STY, (unsigned)&OS.iocb[IOCB].buflen, 2);
    add(STY, (unsigned)&OS.iocb[IOCB].buflen + 1, 2);
    add(JSR, CIOV, 2);
}

static void write_loop(char way, const char *calls) {
    for (end = code; *calls != '\0'; ++calls) {
        const unsigned char *start = end;
        add_call(way, *calls);
        if (*calls == 's') {
            add(LDA, (unsigned)&OS.dvstat[1], 2);
            branch(BEQ, start);
        }
    }
    add(DEC, (unsigned)&counter, 2);
    branch(BNE, code);
    add(RTS, 0, 0);
}

int main(void) {
    static char way, calls[4];
    static unsigned pages;
    static clock_t start;
    if (rs232_open(RS232_19200_BAUD) != RS232_OK) {
        return 1;
    }
    puts("open");
    while (scanf(" %c %3s %u", &way, calls, &pages) == 3) {
        write_loop(way, calls);
        puts("go");
        start = clock();
        while (pages--) {
            ((void (*)(void))code)();
        }
        printf("took %lu\n", clock() - start);
    }
    return 0;
}
