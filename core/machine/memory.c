/* The memory map, as PORTB and the selected device make it. */
#include "core/machine/internal.h"

enum {
    BANK_PAGE = 0x40,
    SELF_TEST_PAGE = 0x50,
    SELF_TEST_END_PAGE = 0x58,
    BANK_END_PAGE = 0x80,
    BASIC_PAGE = 0xA0,
    DEVICE_ROM_PAGE = 0xD8,
    DEVICE_ROM_END_PAGE = 0xE0,
};

void memory_map(xl_machine *machine, size_t first, size_t end, const uint8_t *read,
                uint8_t *write) {
    for (size_t page = first, offset = 0; page < end; page++, offset += CPU_PAGE_SIZE) {
        machine->cpu.read_page[page] = &read[offset];
        machine->cpu.code_page[page] = NULL;
        machine->cpu.write_page[page] = write ? &write[offset] : NULL;
    }
}

static void map_ram(xl_machine *machine, size_t first, size_t end) {
    uint8_t *ram = &machine->ram[first * CPU_PAGE_SIZE];
    memory_map(machine, first, end, ram, ram);
}

static void map_os(xl_machine *machine, size_t first, size_t end) {
    if (!(machine->port_b & PORTB_OS_ROM)) {
        map_ram(machine, first, end);
        return;
    }
    memory_map(machine, first, end, &machine->os[(first - OS_PAGE) * CPU_PAGE_SIZE], NULL);
    for (size_t page = first - OS_PAGE; page < end - OS_PAGE; page++) {
        if (machine->is_watched[page]) {
            machine->cpu.code_page[OS_PAGE + page] = &machine->os_code[page * CPU_PAGE_SIZE];
        }
    }
}

/* Where in `ram` the window at $4000 lies, for the reader that this bit of PORTB belongs to. */
static size_t window_of(const xl_machine *machine, uint8_t no_bank) {
    size_t bank = (machine->port_b & PORTB_BANK) >> 2U;
    return machine->port_b & no_bank ? MACHINE_BANK_SIZE
                                     : MACHINE_RAM_SIZE + bank * MACHINE_BANK_SIZE;
}

void memory_map_device(xl_machine *machine) {
    if (machine->selected != NULL) {
        const uint8_t *rom = machine->selected->rom;
        memory_map(machine, DEVICE_ROM_PAGE, DEVICE_ROM_END_PAGE, rom, NULL);
    } else {
        map_os(machine, DEVICE_ROM_PAGE, DEVICE_ROM_END_PAGE);
    }
}

void memory_map_all(xl_machine *machine) {
    machine->port_b = chipset_port_b(&machine->chips);
    uint8_t *window = &machine->ram[window_of(machine, PORTB_NO_CPU_BANK)];
    map_ram(machine, 0, OS_PAGE);
    memory_map(machine, BANK_PAGE, BANK_END_PAGE, window, window);
    if ((machine->port_b & (PORTB_OS_ROM | PORTB_NO_SELF_TEST)) == PORTB_OS_ROM) {
        const uint8_t *hidden = &machine->os[(size_t)(IO_PAGE - OS_PAGE) * CPU_PAGE_SIZE];
        memory_map(machine, SELF_TEST_PAGE, SELF_TEST_END_PAGE, hidden, NULL);
    }
    if (machine->basic != NULL && !(machine->port_b & PORTB_NO_BASIC)) {
        memory_map(machine, BASIC_PAGE, OS_PAGE, machine->basic, NULL);
    }
    map_os(machine, OS_PAGE, IO_PAGE);
    memory_map_device(machine);
    map_os(machine, DEVICE_ROM_END_PAGE, CPU_PAGES);
    if (machine->watches_ch) {
        machine->cpu.read_page[CH_PAGE] = NULL;
    }
    size_t size = 0;
    while (machine->cpu.read_page[size >> 8] == &machine->ram[size]) {
        size += CPU_PAGE_SIZE;
    }
    machine->cpu.ram_size = size;
}

void machine_watch_ch(xl_machine *machine, bool watches) {
    if (watches != machine->watches_ch) {
        machine->watches_ch = watches;
        memory_map_all(machine);
    }
}

uint8_t machine_peek(const xl_machine *machine, uint16_t address) {
    if (address >> 8 == CH_PAGE) {
        return machine->ram[address];
    }
    const uint8_t *page = machine->cpu.read_page[address >> 8];
    return page ? page[address & 0xFF] : OPEN_BUS;
}

uint8_t machine_video_peek(const xl_machine *machine, uint16_t address) {
    bool in_window =
        address / MACHINE_BANK_SIZE == 1 && machine->cpu.write_page[address >> 8] != NULL;
    return in_window
               ? machine->ram[window_of(machine, PORTB_NO_ANTIC_BANK) + address % MACHINE_BANK_SIZE]
               : machine_peek(machine, address);
}

uint16_t machine_peek_word(const xl_machine *machine, uint16_t address) {
    return (uint16_t)(machine_peek(machine, address) |
                      machine_peek(machine, (uint16_t)(address + 1)) << 8);
}

void machine_poke(xl_machine *machine, uint16_t address, uint8_t value) {
    uint8_t *page = machine->cpu.write_page[address >> 8];
    if (page != NULL) {
        page[address & 0xFF] = value;
    }
}

void machine_poke_word(xl_machine *machine, uint16_t address, uint16_t value) {
    machine_poke(machine, address, (uint8_t)value);
    machine_poke(machine, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}
