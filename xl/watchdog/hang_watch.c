#include "xl/watchdog/hang_watch.h"

/* The OS's clocks and the stack lie outside these, and go on changing in a machine that hangs. */
enum {
    PROGRAM_ZERO_PAGE = 0x80,
    PROGRAM_MEMORY = 0x400,
};

static uint64_t digest(const xl_machine *machine) {
    uint64_t sum = 0;
    for (size_t at = PROGRAM_ZERO_PAGE; at < MACHINE_RAM_SIZE; at++) {
        at = at == CPU_STACK ? PROGRAM_MEMORY : at;
        sum = sum * 1000003 + machine->ram[at] + machine_peek(machine, (uint16_t)at);
    }
    return sum;
}

hang_verdict hang_watch_frame(hang_watch *self, const xl_machine *machine, uint32_t clock_hz) {
    const cpu6502 *cpu = &machine->cpu;
    if (!(cpu->irq_masked || cpu->irq) || machine->program_reads != 0) {
        *self = (hang_watch){.second_began = cpu->cycle};
    }
    if (cpu->cycle - self->second_began < clock_hz) {
        return HANG_NONE;
    }
    uint64_t memory = digest(machine);
    self->seconds = memory == self->memory ? self->seconds + 1 : 1;
    self->memory = memory;
    self->second_began = cpu->cycle;
    return self->seconds == HANG_CERTAIN_SECONDS  ? HANG_CERTAIN
           : self->seconds == HANG_LIKELY_SECONDS ? HANG_LIKELY
                                                  : HANG_NONE;
}
