/* What the machine's files call in each other. */
#ifndef CORE_MACHINE_INTERNAL_H
#define CORE_MACHINE_INTERNAL_H

#include "core/machine/machine.h"

enum {
    CH_PAGE = OS_CH >> 8,
    OS_PAGE = 0xC0,
    IO_PAGE = 0xD0,
    DEVICE_ROM_PAGE = 0xD8,
};

extern const uint8_t disks_rom[];

/* memory.c. `write` is NULL for a ROM. */
void memory_map(xl_machine *machine, size_t first, size_t end, const uint8_t *read, uint8_t *write);
void memory_map_all(xl_machine *machine);
void memory_map_cartridge(xl_machine *machine);
void memory_map_device(xl_machine *machine);

/* host_calls.c */
void host_calls_init(xl_machine *machine);
machine_stop host_calls_explain_jam(xl_machine *machine);

#endif
