/* Puts each stream of H:STREAMS on a fresh E:, and adds the screen and the cursor to H:SCREENS. */
#include <6502.h>
#include <atari.h>
#include <fcntl.h>
#include <unistd.h>

#define CIOV 0xE456

static unsigned char stream[4096];

static void call_editor(unsigned char command, unsigned char byte) {
    static struct regs cpu;
    OS.iocb[0].command = command;
    OS.iocb[0].buffer = "E:\n";
    OS.iocb[0].buflen = 0;
    OS.iocb[0].aux1 = 12;
    cpu.a = byte;
    cpu.x = 0;
    cpu.pc = CIOV;
    _sys(&cpu);
}

int main(void) {
    static unsigned length, i;
    int in = open("H:STREAMS", O_RDONLY);
    int out = open("H:SCREENS", O_WRONLY | O_CREAT | O_TRUNC);
    OS.appmhi = 0; /* cc65 puts it at the screen, and E: would find no room to open */
    while (read(in, &length, 2) == 2 && read(in, stream, length) == length) {
        OS.lmargn = 0;
        call_editor(IOCB_CLOSE, 0);
        call_editor(IOCB_OPEN, 0);
        OS.crsinh = 1;
        OS.escflg = 0;
        call_editor(IOCB_PUTCHR, CH_EOL);
        call_editor(IOCB_PUTCHR, CH_CLR);
        for (i = 0; i < length; ++i) {
            call_editor(IOCB_PUTCHR, stream[i]);
        }
        write(out, OS.savmsc, 960);
        write(out, &OS.rowcrs, 2);
    }
    close(out);
    call_editor(IOCB_CLOSE, 0);
    call_editor(IOCB_OPEN, 0);
    write(1, "all done\n", 9);
    return 0;
}
