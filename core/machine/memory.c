/* The memory map, as PORTB, the cartridge and the selected device make it. */
#include "core/machine/internal.h"

enum {
    BANK_PAGE = 0x40,
    SELF_TEST_PAGE = 0x50,
    SELF_TEST_END_PAGE = 0x58,
    BANK_END_PAGE = 0x80,
    BASIC_PAGE = 0xA0,
    WINDOW_PAGE = BANKED_WINDOW >> 8,
    DEVICE_ROM_END_PAGE = 0xE0,
};

/* The 130XE's, and the Rambo upgrades, which take more and more of PORTB's bits. */
static const memory_size SIZES[] = {
    {64, 0x00, 0},
    {128, 0x0C, PORTB_NO_ANTIC_BANK},
    {320, 0x6C, PORTB_NO_CPU_BANK},
    {576, 0x6E, PORTB_NO_CPU_BANK},
    {1088, 0xEE, PORTB_NO_CPU_BANK},
};

const memory_size *machine_memory_size(unsigned kilobytes) {
    for (size_t i = 0; i < COUNT_OF(SIZES); i++) {
        if (SIZES[i].kilobytes == kilobytes) {
            return &SIZES[i];
        }
    }
    return NULL;
}

static const memory_size *expansion_of(const xl_machine *machine) {
    return machine->expansion != NULL ? machine->expansion : &SIZES[0];
}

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

/* The bank at $4000 for the reader that this bit of PORTB belongs to, or NULL for none. */
static uint8_t *bank_of(const xl_machine *machine, uint8_t no_bank) {
    unsigned bits = expansion_of(machine)->bank_bits;
    size_t number = 0;
    if (bits == 0 || (machine->port_b & no_bank)) {
        return NULL;
    }
    for (unsigned bit = 0x80; bit != 0; bit >>= 1) {
        number = bits & bit ? 2 * number + ((machine->port_b & bit) != 0) : number;
    }
    return &machine->banks[number * MACHINE_BANK_SIZE];
}

static void measure_ram(xl_machine *machine) {
    size_t size = 0;
    while (machine->cpu.read_page[size >> 8] == &machine->ram[size]) {
        size += CPU_PAGE_SIZE;
    }
    machine->cpu.ram_size = size;
}

void memory_map_cartridge(xl_machine *machine) {
    const size_t pages = CARTRIDGE_WINDOW_SIZE / CPU_PAGE_SIZE;
    bool has_basic = machine->basic != NULL && !(machine->rom_switches & PORTB_NO_BASIC);
    for (size_t i = 0, page = BANK_END_PAGE; i < CARTRIDGE_WINDOWS; i++, page += pages) {
        const uint8_t *rom = cartridge_window(machine->cartridge, i);
        if (rom == NULL && has_basic && page >= BASIC_PAGE) {
            rom = &machine->basic[(page - BASIC_PAGE) * CPU_PAGE_SIZE];
        }
        rom != NULL ? memory_map(machine, page, page + pages, rom, NULL)
                    : map_ram(machine, page, page + pages);
    }
    machine->chips.has_cartridge =
        cartridge_window(machine->cartridge, CARTRIDGE_WINDOW_A000) != NULL;
    measure_ram(machine);
}

void memory_map_window(xl_machine *machine) {
    banked_memory *banked = machine->selected->banked;
    uint8_t *page = banked->pages[banked->page];
    memory_map(machine, WINDOW_PAGE, WINDOW_PAGE + 1, page, page);
}

void memory_map_device(xl_machine *machine) {
    banked_memory *banked = machine->selected != NULL ? machine->selected->banked : NULL;
    if (banked != NULL) {
        memory_map(machine, DEVICE_ROM_PAGE, WINDOW_PAGE,
                   &banked->rom[(size_t)banked->bank * CARD_ROM_SIZE], NULL);
        memory_map_window(machine);
    } else if (machine->selected != NULL) {
        const uint8_t *rom = machine->selected->rom;
        memory_map(machine, DEVICE_ROM_PAGE, DEVICE_ROM_END_PAGE, rom, NULL);
    } else {
        map_os(machine, DEVICE_ROM_PAGE, DEVICE_ROM_END_PAGE);
    }
}

void memory_map_all(xl_machine *machine) {
    machine->port_b = chipset_port_b(&machine->chips);
    uint8_t *bank = bank_of(machine, PORTB_NO_CPU_BANK);
    unsigned held =
        bank ? expansion_of(machine)->bank_bits & (PORTB_NO_BASIC | PORTB_NO_SELF_TEST) : 0U;
    machine->rom_switches = (uint8_t)((machine->port_b & ~held) | (machine->rom_switches & held));
    map_ram(machine, 0, BANK_END_PAGE);
    if (bank != NULL) {
        memory_map(machine, BANK_PAGE, BANK_END_PAGE, bank, bank);
    }
    if ((machine->rom_switches & (PORTB_OS_ROM | PORTB_NO_SELF_TEST)) == PORTB_OS_ROM) {
        const uint8_t *hidden = &machine->os[(size_t)(IO_PAGE - OS_PAGE) * CPU_PAGE_SIZE];
        memory_map(machine, SELF_TEST_PAGE, SELF_TEST_END_PAGE, hidden, NULL);
    }
    map_os(machine, OS_PAGE, IO_PAGE);
    memory_map_device(machine);
    map_os(machine, DEVICE_ROM_END_PAGE, CPU_PAGES);
    if (machine->watches_ch) {
        machine->cpu.read_page[CH_PAGE] = NULL;
    }
    memory_map_cartridge(machine);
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
    if (is_dos_stub(machine, address)) {
        return dos_stub[address - DOS_STUB];
    }
    const uint8_t *page = machine->cpu.read_page[address >> 8];
    return page ? page[address & 0xFF] : OPEN_BUS;
}

uint8_t machine_video_peek(const xl_machine *machine, uint16_t address) {
    bool in_window =
        address / MACHINE_BANK_SIZE == 1 && machine->cpu.write_page[address >> 8] != NULL;
    if (!in_window) {
        return machine_peek(machine, address);
    }
    const uint8_t *bank = bank_of(machine, expansion_of(machine)->no_antic_bank);
    return bank != NULL ? bank[address % MACHINE_BANK_SIZE] : machine->ram[address];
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
