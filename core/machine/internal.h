/* What the machine's files call in each other. */
#ifndef CORE_MACHINE_INTERNAL_H
#define CORE_MACHINE_INTERNAL_H

#include "core/machine/machine.h"

enum {
    CH_PAGE = OS_CH >> 8,
    OS_PAGE = 0xC0,
    IO_PAGE = 0xD0,
    DEVICE_ROM_PAGE = 0xD8,

    DOS_STUB = 0xD480, /* among ANTIC's mirrors, which no program reads */
    DOS_STUB_SIZE = 0x80,
};

extern const uint8_t disks_rom[];
extern const uint8_t dos_stub[DOS_STUB_SIZE];

static inline bool is_dos_stub(const xl_machine *machine, uint16_t address) {
    return (address & ~(DOS_STUB_SIZE - 1)) == DOS_STUB && machine->stands_in_for_dos;
}

/* memory.c. `write` is NULL for a ROM. */
void memory_map(xl_machine *machine, size_t first, size_t end, const uint8_t *read, uint8_t *write);
void memory_map_all(xl_machine *machine);
void memory_map_cartridge(xl_machine *machine);
void memory_map_device(xl_machine *machine);
void memory_map_window(xl_machine *machine); /* of the selected device, which is banked */

/* host_calls.c */
void host_calls_init(xl_machine *machine);
machine_stop host_calls_explain_jam(xl_machine *machine);

#endif
