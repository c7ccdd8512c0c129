/* Fills D1:'s sectors with a count that rises for ever, and says so after the first round. */
#include <6502.h>
#include <atari.h>
#include <stdio.h>
#include <string.h>

#define SIOV 0xE459

int main(void) {
    static unsigned char data[256];
    static struct regs cpu;
    static unsigned round, sector;
    for (;; ++round) {
        memset(data, round, sizeof data);
        for (sector = 1; sector <= 720; ++sector) {
            OS.dcb.ddevic = 0x31;
            OS.dcb.dunit = 1;
            OS.dcb.dcomnd = 'P';
            OS.dcb.dstats = 0x80;
            OS.dcb.dbuf = data;
            OS.dcb.dbyt = sector <= 3 ? 128 : 256;
            OS.dcb.daux = sector;
            cpu.pc = SIOV;
            _sys(&cpu);
            if (cpu.y != 1) {
                printf("error %u\n", cpu.y);
                return 1;
            }
        }
        if (round == 1) {
            puts("writing");
        }
    }
}
