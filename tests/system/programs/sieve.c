/* Keeps the 6502 busy, for the benchmark. The screen is off, so ANTIC takes little from it. */
#include <atari.h>
#include <stdio.h>
#include <string.h>

#define ROUNDS 1000

int main(void) {
    static unsigned char is_composite[8192];
    static unsigned round, i, multiple, primes;
    unsigned char screen = OS.sdmctl;
    OS.sdmctl = 0;
    for (round = 0; round < ROUNDS; ++round) {
        memset(is_composite, 0, sizeof is_composite);
        for (primes = 0, i = 2; i < sizeof is_composite; ++i) {
            if (!is_composite[i]) {
                ++primes;
                for (multiple = 2 * i; multiple < sizeof is_composite; multiple += i) {
                    is_composite[multiple] = 1;
                }
            }
        }
    }
    OS.sdmctl = screen;
    printf("%u\n", primes);
    getchar();
    return 0;
}
