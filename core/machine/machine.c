#include "core/machine/machine.h"

#include <string.h>

#include "core/machine/display_list.h"
#include "core/machine/internal.h"

enum {
    PBI_PAGE = 0xD1,
    CARTRIDGE_CONTROL_PAGE = 0xD5,
    PDVS_PDVI = 0xD1FF,
    KBCODE = 0xD209,
    SKSTAT = 0xD20F,
    POKEY_ADDRESS_LINES = 0xFF0F,
    PLAYFIELD_DELAY = 19, /* cycles after ANTIC's interrupts */
};

static xl_machine *machine_of(cpu6502 *cpu) {
    return OWNER_OF(cpu, xl_machine, cpu);
}

static void select_device(xl_machine *machine, uint8_t mask) {
    machine->selected = NULL;
    for (size_t i = 0; i < machine->device_count; i++) {
        if (machine->devices[i]->slot_mask & mask) {
            machine->selected = machine->devices[i];
        }
    }
    memory_map_device(machine);
}

static uint8_t interrupting_devices(const xl_machine *machine) {
    uint8_t mask = 0;
    for (size_t i = 0; i < machine->device_count; i++) {
        mask |= machine->devices[i]->irq ? machine->devices[i]->slot_mask : 0;
    }
    return mask;
}

static void update_irq(xl_machine *machine) {
    machine->cpu.irq = pokey_irq(&machine->chips.pokey) || interrupting_devices(machine) != 0;
}

static void after_device_access(xl_machine *machine) {
    machine->cpu.deadline = cycle_min(machine->cpu.deadline, machine->selected->due);
    update_irq(machine);
}

static unsigned kind_of_read(const cpu6502 *cpu, uint16_t address) {
    if (address < IO_PAGE * CPU_PAGE_SIZE) {
        return address == OS_CH ? READ_CH : 0;
    }
    switch (address & POKEY_ADDRESS_LINES) {
    case KBCODE:
        return READ_REGISTER | (cpu->interrupt ? READ_KBCODE_IN_IRQ : READ_KBCODE);
    case SKSTAT:
        return READ_REGISTER | READ_SKSTAT;
    default:
        return READ_REGISTER;
    }
}

static bool is_clocks(const xl_machine *machine, uint16_t address) {
    return machine->clock != NULL && address >= RTIME8_FIRST && address <= RTIME8_LAST;
}

static uint8_t switch_cartridge(xl_machine *machine, uint16_t address) {
    if (machine->cartridge != NULL) {
        cartridge_access(machine->cartridge, (uint8_t)address);
        memory_map_cartridge(machine);
    }
    return OPEN_BUS;
}

static uint8_t read_io(cpu6502 *cpu, uint16_t address) {
    xl_machine *machine = machine_of(cpu);
    if (cpu->pc < OS_ROM || cpu->write_page[cpu->pc >> 8] != NULL) {
        machine->program_reads |= kind_of_read(cpu, address);
    }
    if (address >> 8 == CH_PAGE) {
        return machine->ram[address];
    }
    if (address >> 8 == CARTRIDGE_CONTROL_PAGE) {
        return is_clocks(machine, address) ? rtime8_read(machine->clock)
                                           : switch_cartridge(machine, address);
    }
    if (address >> 8 != PBI_PAGE) {
        return is_dos_stub(machine, address) ? dos_stub[address - DOS_STUB]
                                             : chipset_read(&machine->chips, address, cpu->cycle);
    }
    if (address == PDVS_PDVI) {
        return interrupting_devices(machine);
    }
    if (machine->selected == NULL) {
        return OPEN_BUS;
    }
    if (machine->selected->banked != NULL && banked_memory_has(address)) {
        return banked_memory_read(machine->selected->banked, address);
    }
    uint8_t value = machine->selected->ops->read(machine->selected, address, cpu->cycle);
    after_device_access(machine);
    return value;
}

static cycle_t beam_due(const xl_machine *machine) {
    return machine->chips.next_blank -
           (cycle_t)(BLANK_SCAN_LINE - machine->beam_line) * LINE_CYCLES;
}

/* Display list interrupts that are turned on in mid-frame, as Ice-T's are, come in that frame. */
static void look_for_next_interrupt(xl_machine *machine) {
    cycle_t blank = machine->chips.next_blank;
    cycle_t lines_left =
        (blank - cycle_min(machine->cpu.cycle, blank) + LINE_CYCLES - 1) / LINE_CYCLES;
    if (lines_left <= BLANK_SCAN_LINE && machine->beam_line == BLANK_SCAN_LINE) {
        machine->beam_line =
            display_list_next_interrupt(machine, BLANK_SCAN_LINE - (unsigned)lines_left);
        machine->cpu.deadline = cycle_min(machine->cpu.deadline, beam_due(machine));
    }
}

static void write_device(xl_machine *machine, uint16_t address, uint8_t value) {
    pbi_device *device = machine->selected;
    if (device->banked == NULL || !banked_memory_has(address)) {
        device->ops->write(device, address, value, machine->cpu.cycle);
        after_device_access(machine);
        return;
    }
    banked_memory_write(device->banked, address, value);
    if (address < BANKED_RAM) {
        (address == BANKED_BANK_REGISTER ? memory_map_device : memory_map_window)(machine);
    }
}

/* Stores to ROM come here too, and match no register. */
static void write_io(cpu6502 *cpu, uint16_t address, uint8_t value) {
    xl_machine *machine = machine_of(cpu);
    if (is_clocks(machine, address)) {
        rtime8_write(machine->clock, value);
    } else if (address >> 8 == CARTRIDGE_CONTROL_PAGE) {
        switch_cartridge(machine, address);
    } else if (address >> 8 != PBI_PAGE) {
        uint8_t enabled = machine->chips.nmi_enable;
        cpu->cycle = chipset_write(&machine->chips, address, value, cpu->cycle);
        if (machine->chips.nmi_enable & ~enabled & NMI_DISPLAY_LIST) {
            look_for_next_interrupt(machine);
        }
        if (chipset_port_b(&machine->chips) != machine->port_b) {
            memory_map_all(machine);
        }
        cpu->deadline = cycle_min(cpu->deadline, pokey_next_event(&machine->chips.pokey));
        update_irq(machine);
    } else if (address == PDVS_PDVI) {
        select_device(machine, value);
    } else if (machine->selected != NULL) {
        write_device(machine, address, value);
    }
}

void machine_init(xl_machine *machine, const uint8_t *os, bool pal) {
    memset(machine, 0, sizeof *machine);
    machine->os = os;
    machine->cpu.read_io = read_io;
    machine->cpu.write_io = write_io;
    chipset_init(&machine->chips, pal);
    host_calls_init(machine);
    memory_map_all(machine);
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
    if (device->banked != NULL) {
        memory_map(machine, SLOT_RAM / CPU_PAGE_SIZE, DEVICE_ROM_PAGE, machine->slot_ram,
                   machine->slot_ram);
    }
    return true;
}

void machine_reset(xl_machine *machine) {
    for (size_t i = 0; i < machine->device_count; i++) {
        pbi_device *device = machine->devices[i];
        device->ops->reset(device, machine->cpu.cycle);
        if (device->banked != NULL) {
            device->banked->bank = 0;
        }
    }
    chipset_reset(&machine->chips);
    machine->selected = NULL;
    memory_map_all(machine);
    cpu6502_reset(&machine->cpu);
}

void machine_power_on(xl_machine *machine) {
    memset(machine->ram, 0, sizeof machine->ram);
    machine->ready_at = 0;
    cartridge_power_on(machine->cartridge);
    if (machine->clock != NULL) {
        machine->clock->digits_due = 0;
    }
    machine_reset(machine);
}

/* Each frame is looked at from its first scan line on, when the OS has set ANTIC up for it. */
static void follow_beam(xl_machine *machine) {
    xl_chipset *chips = &machine->chips;
    unsigned line = machine->beam_line;
    if (line == BLANK_SCAN_LINE) {
        machine->cpu.nmi |= chipset_signal(chips, NMI_BLANK);
        chips->next_blank += chipset_frame_cycles(chips);
        machine->beam_line = FIRST_SCAN_LINE - 1;
        return;
    }
    machine->cpu.nmi |= line >= FIRST_SCAN_LINE && chipset_signal(chips, NMI_DISPLAY_LIST);
    machine->beam_line = chips->nmi_enable & NMI_DISPLAY_LIST
                             ? display_list_next_interrupt(machine, line)
                             : BLANK_SCAN_LINE;
}

void machine_watch_frame(xl_machine *machine, beam_watcher *watcher) {
    cycle_t first = machine->chips.next_blank + PLAYFIELD_DELAY;
    cycle_t lead = (cycle_t)FRAME_LINES * LINE_CYCLES;
    first += first < machine->cpu.cycle + lead ? chipset_frame_cycles(&machine->chips) : 0;
    machine->watcher = watcher;
    machine->watch_at = first - lead;
    machine->watched_line = FIRST_SCAN_LINE;
}

static cycle_t call_watcher(xl_machine *machine) {
    while (machine->watcher != NULL && machine->cpu.cycle >= machine->watch_at) {
        machine->watcher->on_line(machine->watcher, machine, machine->watched_line++);
        machine->watch_at += LINE_CYCLES;
        machine->watcher = machine->watched_line < BLANK_SCAN_LINE ? machine->watcher : NULL;
    }
    return machine->watcher != NULL ? machine->watch_at : CYCLE_NEVER;
}

/* Does what is due, and returns when something next is. */
static cycle_t run_events(xl_machine *machine) {
    cycle_t now = machine->cpu.cycle;
    if (now >= beam_due(machine)) {
        follow_beam(machine);
    }
    pokey_advance(&machine->chips.pokey, now);
    cycle_t next = cycle_min(beam_due(machine), pokey_next_event(&machine->chips.pokey));
    next = cycle_min(next, call_watcher(machine));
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

machine_stop machine_run(xl_machine *machine, cycle_t until) {
    while (machine->cpu.cycle < until) {
        cpu6502_run(&machine->cpu, cycle_min(until, run_events(machine)));
        if (machine->cpu.jammed) {
            machine_stop stop = host_calls_explain_jam(machine);
            if (stop == MACHINE_JAMMED || machine->service != OS_SERVICE_NOTHING) {
                return stop;
            }
        }
    }
    return MACHINE_TIME_UP;
}

void machine_stall(xl_machine *machine, cycle_t until) {
    while (machine->cpu.cycle < until) {
        cycle_t next = cycle_min(until, run_events(machine));
        machine->cpu.cycle = cycle_max(next, machine->cpu.cycle + 1);
    }
}

bool machine_doze(xl_machine *machine, cycle_t until) {
    cpu6502 *cpu = &machine->cpu;
    cycle_t frame = chipset_frame_cycles(&machine->chips);
    do {
        cycle_t next = until;
        for (size_t i = 0; i < machine->device_count; i++) {
            next = cycle_min(next, machine->devices[i]->due);
        }
        update_irq(machine);
        cpu->cycle = cpu->irq ? cpu->cycle : cycle_max(next, cpu->cycle);
        if (cpu->cycle >= machine->chips.next_blank) {
            machine->chips.next_blank +=
                ((cpu->cycle - machine->chips.next_blank) / frame + 1) * frame;
        }
        machine->beam_line = BLANK_SCAN_LINE;
        run_events(machine);
    } while (!cpu->irq && cpu->cycle < until);
    return !cpu->irq;
}

void machine_store(xl_machine *machine, uint16_t address, uint8_t value) {
    if (machine->cpu.write_page[address >> 8] != NULL) {
        machine_poke(machine, address, value);
    } else {
        write_io(&machine->cpu, address, value);
    }
}
