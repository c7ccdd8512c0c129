/*
 * Where the OS meets its host. The built-in OS asks for services itself. Any other OS is watched:
 * the CPU takes opcodes from a copy of it with OS_HOST_OPCODE at a few places, while programs and
 * the OS's own checksum read the true ROM.
 */
#include <string.h>

#include "core/machine/internal.h"

enum {
    HOST_CALL_SIZE = 2,
    JAM_CYCLES = 1,
    JMP_INDIRECT = 0x6C,
    STUB_EXIT = DOS_STUB + 5,
    STUB_HANDLER = DOS_STUB + 0x40,

    LAST_HANDLER = 33, /* in HATABS */
    PROGRAM_IOCB = OS_IOCB + IOCB_SIZE,
    IOCB_FREE = 0xFF,

    JSR = 0x20,
    STY_ZERO_PAGE = 0x84,
    DSTAT = 0x4C,
    EDITOR_GET_SIZE = 64,
};

static const uint8_t TO_DOS[] = {JMP_INDIRECT, OS_DOSVEC, 0};

static uint16_t routine_of(const xl_machine *machine, unsigned table, os_handler_entry entry) {
    const uint8_t *vector = &machine->os[table + 2 * entry - OS_ROM];
    return (uint16_t)((vector[0] | vector[1] << 8) + 1);
}

static void watch(xl_machine *machine, size_t address) {
    if (address >= OS_ROM) {
        machine->os_code[address - OS_ROM] = OS_HOST_OPCODE;
        machine->is_watched[(address - OS_ROM) / CPU_PAGE_SIZE] = true;
        memory_map_all(machine);
    }
}

void host_calls_init(xl_machine *machine) {
    memcpy(machine->os_code, machine->os, OS_ROM_SIZE);
    if (machine->os != os_builtin) {
        watch(machine, OS_BLKBDV);
    }
}

/*
 * AltirraOS's editor shows a typed key through its PUT. Atari's does not, so there the key is taken
 * as it comes back from K:.
 */
static void watch_typed_keys(xl_machine *machine) {
    uint16_t keyboard = routine_of(machine, OS_KEYBDV, HANDLER_GET);
    const uint8_t call[] = {JSR, (uint8_t)keyboard, (uint8_t)(keyboard >> 8), STY_ZERO_PAGE, DSTAT};
    size_t get = routine_of(machine, OS_EDITRV, HANDLER_GET);
    for (size_t at = get;
         at >= OS_ROM && at < get + EDITOR_GET_SIZE && at + sizeof call <= OS_ROM + OS_ROM_SIZE;
         at++) {
        if (memcmp(&machine->os[at - OS_ROM], call, sizeof call) == 0) {
            watch(machine, at + 3);
        }
    }
}

void machine_watch_console(xl_machine *machine) {
    watch_typed_keys(machine);
    watch(machine, routine_of(machine, OS_EDITRV, HANDLER_PUT));
    watch(machine, routine_of(machine, OS_KEYBDV, HANDLER_GET));
}

void machine_stand_in_for_dos(xl_machine *machine) {
    machine->stands_in_for_dos = true;
    if (machine->os == os_builtin) {
        return;
    }
    for (size_t offset = 0; offset + sizeof TO_DOS <= OS_ROM_SIZE; offset++) {
        if (memcmp(&machine->os[offset], TO_DOS, sizeof TO_DOS) == 0) {
            watch(machine, OS_ROM + offset);
        }
    }
}

/* The handler takes HATABS's last entry and no name, so that nothing else can open it. */
void machine_open_program_file(xl_machine *machine) {
    if (machine->ram[OS_HATABS + LAST_HANDLER] == 0) {
        machine_poke_word(machine, OS_HATABS + LAST_HANDLER + 1, STUB_HANDLER);
        machine->ram[PROGRAM_IOCB + ICHID] = LAST_HANDLER;
        machine->ram[PROGRAM_IOCB + ICDNO] = 1;
        machine->ram[PROGRAM_IOCB + ICCOM] = CIO_GET;
        machine->ram[PROGRAM_IOCB + ICAX1] = CIO_MODE_READ;
    }
}

void machine_close_program_file(xl_machine *machine) {
    if (machine_peek_word(machine, OS_HATABS + LAST_HANDLER + 1) == STUB_HANDLER) {
        machine_poke_word(machine, OS_HATABS + LAST_HANDLER + 1, 0);
        if (machine->ram[PROGRAM_IOCB + ICHID] == LAST_HANDLER) {
            machine->ram[PROGRAM_IOCB + ICHID] = IOCB_FREE;
        }
    }
}

static uint8_t device_named_at(const xl_machine *machine, size_t iocb_address) {
    uint8_t handler = machine->ram[iocb_address + ICHID];
    return handler <= LAST_HANDLER ? machine->ram[OS_HATABS + handler] : 0;
}

uint8_t machine_device_of(const xl_machine *machine, size_t iocb) {
    return device_named_at(machine, OS_IOCB + iocb * IOCB_SIZE);
}

/* BASIC's PUT comes without CIO, so the zero page IOCB counts only for one that is not open. */
uint8_t machine_called_device(const xl_machine *machine) {
    uint8_t open = machine_device_of(machine, machine->cpu.x / IOCB_SIZE % IOCB_COUNT);
    return open != 0 ? open : device_named_at(machine, OS_ZIOCB);
}

/* Runs the true instruction. An interrupt must not come first, or the place would be met twice. */
static void step_over(xl_machine *machine, size_t offset) {
    cpu6502 *cpu = &machine->cpu;
    bool nmi = cpu->nmi;
    cpu->nmi = cpu->irq = false; /* the next run sets `irq` again */
    machine->os_code[offset] = machine->os[offset];
    cpu6502_step(cpu);
    machine->os_code[offset] = OS_HOST_OPCODE;
    cpu->nmi = nmi;
}

static void meet_watched_place(xl_machine *machine) {
    cpu6502 *cpu = &machine->cpu;
    size_t offset = cpu->pc - (size_t)OS_ROM;
    machine->service_byte = cpu->a;
    cpu->cycle -= JAM_CYCLES;
    if (memcmp(&machine->os[offset], TO_DOS, size_min(sizeof TO_DOS, OS_ROM_SIZE - offset)) == 0) {
        machine_poke_word(machine, OS_DOSVEC, OS_BLKBDV);
        machine->service = OS_SERVICE_READY;
        machine->ready_at = DOS_STUB;
        cpu->pc = DOS_STUB + HOST_CALL_SIZE;
        return;
    }
    if (cpu->pc == OS_BLKBDV && machine->ready_at == DOS_STUB) {
        machine->service = OS_SERVICE_NOTHING;
        cpu->pc = STUB_EXIT;
        return;
    }
    bool wants_key = cpu->pc == routine_of(machine, OS_KEYBDV, HANDLER_GET);
    machine->service = cpu->pc == OS_BLKBDV ? OS_SERVICE_EXIT
                       : wants_key          ? OS_SERVICE_WANTS_KEY
                                            : OS_SERVICE_SHOWS;
    step_over(machine, offset);
}

machine_stop host_calls_explain_jam(xl_machine *machine) {
    cpu6502 *cpu = &machine->cpu;
    uint16_t pc = cpu->pc;
    const uint8_t *page = cpu->read_page[pc >> 8];
    bool in_os = pc >= OS_ROM && page == &machine->os[(pc - OS_ROM) & 0xFF00];
    bool is_watched = in_os && machine->os_code[pc - OS_ROM] != machine->os[pc - OS_ROM];
    bool in_disks = pc >> 8 == DEVICE_ROM_PAGE && page == disks_rom;
    bool asks = is_dos_stub(machine, pc) || in_disks || (in_os && machine->os == os_builtin);
    cpu->jammed = !is_watched && !(asks && machine_peek(machine, pc) == OS_HOST_OPCODE);
    if (cpu->jammed) {
        return MACHINE_JAMMED;
    }
    if (is_watched) {
        meet_watched_place(machine);
        return MACHINE_HOST_CALL;
    }
    machine->service = machine_peek(machine, (uint16_t)(pc + 1));
    machine->ready_at = machine->service == OS_SERVICE_READY ? pc : machine->ready_at;
    cpu->pc = (uint16_t)(pc + HOST_CALL_SIZE);
    return MACHINE_HOST_CALL;
}

bool machine_is_idle(const xl_machine *machine) {
    return machine->ready_at != 0 && machine->cpu.pc == machine->ready_at + HOST_CALL_SIZE;
}

void machine_call(xl_machine *machine, uint16_t address) {
    cpu6502 *cpu = &machine->cpu;
    uint16_t pushed = (uint16_t)(machine->ready_at - 1);
    machine->ram[CPU_STACK | cpu->s--] = (uint8_t)(pushed >> 8);
    machine->ram[CPU_STACK | cpu->s--] = (uint8_t)pushed;
    cpu->pc = address;
}
