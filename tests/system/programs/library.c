/* Keeps the 6502 busy in the C library, for the benchmark: sorts, formats and sums numbers. */
#include <atari.h>
#include <stdio.h>
#include <stdlib.h>

#define ROUNDS 150
#define COUNT 300

static unsigned crc;

static int compare(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

/* XMODEM's CRC. */
static void add_text(const char *text) {
    unsigned char bit;
    for (; *text != '\0'; ++text) {
        crc ^= *text << 8;
        for (bit = 0; bit < 8; ++bit) {
            crc = crc & 0x8000 ? crc << 1 ^ 0x1021 : crc << 1;
        }
    }
}

int main(void) {
    static int numbers[COUNT];
    char text[8];
    unsigned round, i;
    unsigned char screen = OS.sdmctl;
    OS.sdmctl = 0;
    for (round = 0; round < ROUNDS; ++round) {
        for (i = 0; i < COUNT; ++i) {
            numbers[i] = (i * 7919UL + round) % 10007;
        }
        qsort(numbers, COUNT, sizeof numbers[0], compare);
        for (i = 0; i < COUNT; ++i) {
            sprintf(text, "%d", numbers[i]);
            add_text(text);
        }
    }
    OS.sdmctl = screen;
    printf("%05u\n", crc);
    getchar();
    return 0;
}
