#include "core/machine/caller.h"

#include <string.h>

#include "core/text/atascii.h"

static cycle_t limit(const xl_machine *machine) {
    return machine->cpu.cycle + (cycle_t)CALLER_LIMIT_SECONDS * CLOCK_NTSC_HZ;
}

static int run_until_ready(xl_machine *machine) {
    cycle_t until = limit(machine);
    machine_stop stop;
    while ((stop = machine_run(machine, until)) == MACHINE_HOST_CALL) {
        if (machine->service == OS_SERVICE_READY) {
            return machine->cpu.y;
        }
        machine->cpu.y = CIO_SUCCESS;
        machine->cpu.p &= (uint8_t)~CPU_CARRY;
    }
    return stop == MACHINE_JAMMED ? CALLER_CRASHED : CALLER_HUNG;
}

int caller_boot(xl_machine *machine) {
    machine_stand_in_for_dos(machine);
    machine_reset(machine);
    int status = run_until_ready(machine);
    return status < 0 ? status : CIO_SUCCESS;
}

int caller_jsr(xl_machine *machine, uint16_t address) {
    machine_call(machine, address);
    return run_until_ready(machine);
}

void caller_start_cio(xl_machine *machine, const cio_call *call) {
    uint16_t iocb = (uint16_t)(OS_IOCB + call->iocb * IOCB_SIZE);
    uint16_t buffer = call->buffer;
    uint16_t length = call->length;
    if (call->name != NULL) {
        buffer = CALLER_BUFFER;
        length = (uint16_t)strlen(call->name);
        memcpy(&machine->ram[buffer], call->name, length);
        machine->ram[buffer + length] = ATASCII_EOL;
    }
    machine->ram[iocb + ICCOM] = call->command;
    machine_poke_word(machine, iocb + ICBAL, buffer);
    machine_poke_word(machine, iocb + ICBLL, length);
    if (call->command == CIO_OPEN || call->command > CIO_STATUS) {
        machine->ram[iocb + ICAX1] = call->aux1;
        machine->ram[iocb + ICAX2] = call->aux2;
    }
    machine->cpu.a = call->byte;
    machine->cpu.x = (uint8_t)(call->iocb * IOCB_SIZE);
    machine_call(machine, OS_CIOV);
}

int caller_cio(xl_machine *machine, const cio_call *call) {
    caller_start_cio(machine, call);
    return run_until_ready(machine);
}

bool caller_idle(xl_machine *machine, cycle_t cycles) {
    machine_stop stop = machine_run(machine, machine->cpu.cycle + cycles);
    cycle_t until = limit(machine);
    while (stop == MACHINE_TIME_UP && !machine_is_idle(machine) && machine->cpu.cycle < until) {
        stop = machine_run(machine, machine->cpu.cycle + 1);
    }
    return machine_is_idle(machine);
}
