#include "core/machine/machine.h"

#include <string.h>

enum {
    OS_PAGE = 0xC0,
    IO_PAGE = 0xD0,
    PBI_PAGE = 0xD1,
    PIA_PAGE = 0xD3,
    DEVICE_ROM_PAGE = 0xD8,
    DEVICE_ROM_END_PAGE = 0xE0,
    PDVS_PDVI = 0xD1FF,
    OPEN_BUS = 0xFF,
    HOST_CALL_SIZE = 2,
};

static xl_machine *machine_of(cpu6502 *cpu) {
    return OWNER_OF(cpu, xl_machine, cpu);
}

static void map_pages(xl_machine *machine, size_t first, size_t end, const uint8_t *rom) {
    for (size_t page = first; page < end; page++) {
        uint8_t *ram = &machine->ram[page * CPU_PAGE_SIZE];
        machine->cpu.read_page[page] = rom ? &rom[(page - first) * CPU_PAGE_SIZE] : ram;
        machine->cpu.write_page[page] = rom ? NULL : ram;
    }
}

/* The OS ROM from a page on, or NULL while PORTB puts RAM in its place. */
static const uint8_t *os_from(const xl_machine *machine, size_t page) {
    bool banked_in = chipset_port_b(&machine->chips) & PORTB_OS_ROM;
    return banked_in ? &machine->os[(page - OS_PAGE) * CPU_PAGE_SIZE] : NULL;
}

static void map_device_rom(xl_machine *machine) {
    map_pages(machine, DEVICE_ROM_PAGE, DEVICE_ROM_END_PAGE,
              machine->selected ? machine->selected->rom : os_from(machine, DEVICE_ROM_PAGE));
}

static void map_banks(xl_machine *machine) {
    map_pages(machine, OS_PAGE, IO_PAGE, os_from(machine, OS_PAGE));
    map_device_rom(machine);
    map_pages(machine, DEVICE_ROM_END_PAGE, CPU_PAGES, os_from(machine, DEVICE_ROM_END_PAGE));
}

static void select_device(xl_machine *machine, uint8_t mask) {
    machine->selected = NULL;
    for (size_t i = 0; i < machine->device_count; i++) {
        if (machine->devices[i]->slot_mask & mask) {
            machine->selected = machine->devices[i];
        }
    }
    map_device_rom(machine);
}

static uint8_t interrupting_devices(const xl_machine *machine) {
    uint8_t mask = 0;
    for (size_t i = 0; i < machine->device_count; i++) {
        mask |= machine->devices[i]->irq ? machine->devices[i]->slot_mask : 0;
    }
    return mask;
}

static void update_irq(xl_machine *machine) {
    machine->cpu.irq = chipset_irq(&machine->chips) || interrupting_devices(machine) != 0;
}

static void after_device_access(xl_machine *machine) {
    machine->cpu.deadline = cycle_min(machine->cpu.deadline, machine->selected->due);
    update_irq(machine);
}

static uint8_t read_io(cpu6502 *cpu, uint16_t address) {
    xl_machine *machine = machine_of(cpu);
    if (address >> 8 != PBI_PAGE) {
        return chipset_read(&machine->chips, address, cpu->cycle);
    }
    if (address == PDVS_PDVI) {
        return interrupting_devices(machine);
    }
    if (machine->selected == NULL) {
        return OPEN_BUS;
    }
    uint8_t value = machine->selected->ops->read(machine->selected, address, cpu->cycle);
    after_device_access(machine);
    return value;
}

/* Stores to ROM come here too, and match no register. */
static void write_io(cpu6502 *cpu, uint16_t address, uint8_t value) {
    xl_machine *machine = machine_of(cpu);
    if (address >> 8 != PBI_PAGE) {
        cpu->cycle = chipset_write(&machine->chips, address, value, cpu->cycle);
        if (address >> 8 == PIA_PAGE) {
            map_banks(machine);
        }
        update_irq(machine);
    } else if (address == PDVS_PDVI) {
        select_device(machine, value);
    } else if (machine->selected != NULL) {
        machine->selected->ops->write(machine->selected, address, value, cpu->cycle);
        after_device_access(machine);
    }
}

void machine_init(xl_machine *machine, const uint8_t *os, bool pal) {
    memset(machine, 0, sizeof *machine);
    machine->os = os;
    machine->cpu.read_io = read_io;
    machine->cpu.write_io = write_io;
    chipset_init(&machine->chips, pal);
    map_pages(machine, 0, OS_PAGE, NULL);
    map_banks(machine);
}

bool machine_plug(xl_machine *machine, pbi_device *device) {
    for (size_t i = 0; i < machine->device_count; i++) {
        if (machine->devices[i]->slot_mask & device->slot_mask) {
            return false;
        }
    }
    if (machine->device_count == MACHINE_SLOTS) {
        return false;
    }
    machine->devices[machine->device_count++] = device;
    return true;
}

void machine_reset(xl_machine *machine) {
    for (size_t i = 0; i < machine->device_count; i++) {
        machine->devices[i]->ops->reset(machine->devices[i], machine->cpu.cycle);
    }
    chipset_reset(&machine->chips);
    machine->selected = NULL;
    map_banks(machine);
    cpu6502_reset(&machine->cpu);
}

/* Does what is due, and returns when something next is. */
static cycle_t run_events(xl_machine *machine) {
    cycle_t now = machine->cpu.cycle;
    if (now >= machine->chips.next_blank && chipset_vertical_blank(&machine->chips)) {
        machine->cpu.nmi = true;
    }
    cycle_t next = machine->chips.next_blank;
    for (size_t i = 0; i < machine->device_count; i++) {
        pbi_device *device = machine->devices[i];
        if (now >= device->due) {
            device->ops->sync(device, now);
        }
        next = cycle_min(next, device->due);
    }
    update_irq(machine);
    return next;
}

static machine_stop explain_jam(xl_machine *machine) {
    uint16_t pc = machine->cpu.pc;
    size_t page = pc >> 8;
    bool in_os = page >= OS_PAGE && machine->cpu.read_page[page] != NULL &&
                 machine->cpu.read_page[page] == os_from(machine, page);
    if (!in_os || machine_peek(machine, pc) != OS_HOST_OPCODE) {
        return MACHINE_JAMMED;
    }
    machine->service = machine_peek(machine, (uint16_t)(pc + 1));
    if (machine->service == OS_SERVICE_READY) {
        machine->ready_at = pc;
    }
    machine->cpu.pc = (uint16_t)(pc + HOST_CALL_SIZE);
    machine->cpu.jammed = false;
    return MACHINE_HOST_CALL;
}

machine_stop machine_run(xl_machine *machine, cycle_t until) {
    while (machine->cpu.cycle < until) {
        cpu6502_run(&machine->cpu, cycle_min(until, run_events(machine)));
        if (machine->cpu.jammed) {
            return explain_jam(machine);
        }
    }
    return MACHINE_TIME_UP;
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

uint8_t machine_peek(const xl_machine *machine, uint16_t address) {
    const uint8_t *page = machine->cpu.read_page[address >> 8];
    return page ? page[address & 0xFF] : OPEN_BUS;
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

void machine_store(xl_machine *machine, uint16_t address, uint8_t value) {
    if (machine->cpu.write_page[address >> 8] != NULL) {
        machine_poke(machine, address, value);
    } else {
        write_io(&machine->cpu, address, value);
    }
}
