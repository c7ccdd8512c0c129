#include "xl/atari.h"

#include "xl/console/builtin_console.h"
#include "xl/report.h"

enum {
    ASK_AGAIN_CYCLES = 200, /* that pass while the OS waits for a key */
    STOLEN_CYCLES_MAX = 64,
    FLOATING_POINT_END = 0xE000,

    QUIET_SECONDS = 1,
    OPEN_FILE_SECONDS = 5,
    START_KEYS_PATIENCE_SECONDS = 60,
};

bool atari_read_files(atari *self, const xl_options *options) {
    self->options = options;
    self->clock_hz = options->pal ? CLOCK_PAL_HZ : CLOCK_NTSC_HZ;
    return host_disk_open(&self->folder, options->folder) &&
           media_read_roms(&self->media, &options->media) &&
           (options->program == NULL || program_open(&self->program, options->program));
}

/* With the built-in OS and no disk, the card is alone on the bus, which is quicker. */
static bool plug_in_drives(atari *self) {
    bool has_users_os = self->machine.os != os_builtin;
    pbi_disks *drives = &self->media.controller;
    drives->has_folder = has_users_os && self->options->folder != NULL;
    bool is_needed = drives->has_folder || media_has_disks(&self->media);
    if ((is_needed || has_users_os) && !pbi_disks_plug(drives, &self->machine) && is_needed) {
        report("the cards take all eight slots, and the disks need one");
        return false;
    }
    return true;
}

bool atari_switch_on(atari *self) {
    const xl_options *options = self->options;
    if (!media_mount_all(&self->media, &options->media)) {
        return false;
    }
    media_fit(&self->media, &self->machine, options->pal);
    if (options->program != NULL) {
        machine_stand_in_for_dos(&self->machine);
    } else {
        self->machine.basic = self->media.basic; /* a program needs the memory that it takes */
    }
    if (!cards_plug_in(&self->cards, &options->cards, &self->machine) || !plug_in_drives(self)) {
        return false;
    }
    console_open(&self->console, &self->machine, options->has_transcript);
    self->console.keyboard.is_raw = options->is_raw;
    self->console.keyboard.never_ends = options->is_service;
    atari_cold_start(self);
    return true;
}

bool atari_close(atari *self) {
    console_close(&self->console);
    media_close(&self->media);
    cards_close(&self->cards);
    program_close(&self->program);
    return host_disk_close(&self->folder);
}

void atari_cold_start(atari *self) {
    const xl_options *options = self->options;
    if (self->starts++ > 0) {
        queue_clear(&self->console.keyboard.keys);
        host_disk_close_files(&self->folder);
    }
    if (options->program != NULL) {
        program_rewind(&self->program);
    }
    console_restart(&self->console, options->program != NULL);
    key_script_start(&self->start_keys, options->start_keys, self->machine.cpu.cycle);
    self->is_halted = self->told_of_start_keys = false;
    machine_power_on(&self->machine);
}

/* The built-in OS has no warm start. */
void atari_reset(atari *self) {
    if (self->machine.os == os_builtin) {
        atari_cold_start(self);
        return;
    }
    self->is_halted = false;
    self->console.key_feeder.frames_up = 0;
    machine_reset(&self->machine);
}

static uint8_t serve_folder(atari *self, os_handler_entry entry) {
    uint8_t status = host_disk_serve(&self->folder, &self->machine, entry);
    if (entry == HANDLER_CLOSE && status != CIO_SUCCESS) {
        report("a file in the folder could not be saved (error %u)", status);
    }
    return status;
}

/* Returns the carry flag, whose meaning os.h gives. */
static bool serve_device(atari *self) {
    xl_machine *machine = &self->machine;
    os_handler_entry entry = (os_handler_entry)(machine->service & ~OS_SERVICE_DEVICE_MASK);
    uint8_t status;
    switch (machine->service & OS_SERVICE_DEVICE_MASK) {
    case OS_SERVICE_EDITOR:
        status = builtin_editor(&self->console, entry);
        break;
    case OS_SERVICE_KEYBOARD:
        status = builtin_keyboard(&self->console, entry);
        break;
    case OS_SERVICE_PROGRAM:
        status = program_serve(&self->program, machine, entry);
        break;
    case OS_SERVICE_FOLDER:
        if (!self->media.controller.has_folder || machine_called_device(machine) != 'H') {
            return false;
        }
        machine->cpu.y = serve_folder(self, entry);
        return true;
    default:
        status = serve_folder(self, entry);
    }
    self->console.waits_for_key = status == HANDLER_NOT_YET;
    machine->cpu.cycle += status == HANDLER_NOT_YET ? ASK_AGAIN_CYCLES : 0;
    machine->cpu.y = status == HANDLER_NOT_YET ? machine->cpu.y : status;
    return status == HANDLER_NOT_YET;
}

/* With its cards reset, no modem answers for a machine that is dead. */
static atari_outcome halt(atari *self) {
    self->is_halted = true;
    cards_reset(&self->cards, self->machine.cpu.cycle);
    return ATARI_CRASHED;
}

static atari_outcome explain_jam(atari *self) {
    const xl_machine *machine = &self->machine;
    uint16_t pc = machine->cpu.pc;
    bool in_os = machine->os == os_builtin && pc >= OS_ROM &&
                 machine->cpu.write_page[pc >> 8] == NULL && !machine->selected;
    if (!in_os) {
        snprintf(self->crash, sizeof self->crash,
                 "the program crashed: the 6502 jammed on $%02X at $%04X",
                 machine_peek(machine, pc), pc);
    } else {
        snprintf(self->crash, sizeof self->crash, "the program called $%04X, %s", pc,
                 pc >= CARD_ROM && pc < FLOATING_POINT_END
                     ? "but the built-in OS has no floating point"
                     : "which is no entry point of the built-in OS");
    }
    return halt(self);
}

static atari_outcome run_machine(atari *self, cycle_t until) {
    xl_machine *machine = &self->machine;
    machine_stop stop;
    while ((stop = machine_run(machine, until)) == MACHINE_HOST_CALL) {
        if (machine->service == OS_SERVICE_EXIT) {
            return ATARI_FINISHED;
        }
        if (machine->service == OS_SERVICE_SHOWS || machine->service == OS_SERVICE_WANTS_KEY) {
            console_follow_os(&self->console);
        } else if (machine->service != OS_SERVICE_READY) {
            bool carry = serve_device(self);
            machine->cpu.p = (uint8_t)((machine->cpu.p & ~CPU_CARRY) | (carry ? CPU_CARRY : 0));
        } else if (self->options->program != NULL) {
            key_feeder_program_starts(&self->console.key_feeder);
            if (!program_continue(&self->program, machine)) {
                return ATARI_FAILED;
            }
        }
    }
    return stop == MACHINE_JAMMED ? explain_jam(self) : ATARI_RUNS;
}

static atari_outcome check_for_hang(atari *self) {
    const xl_machine *machine = &self->machine;
    hang_verdict verdict = hang_watch_frame(&self->hang, machine, (uint32_t)self->clock_hz);
    if (verdict == HANG_NONE) {
        return ATARI_RUNS;
    }
    snprintf(self->crash, sizeof self->crash, "the Atari %s at $%04X: %s for %d s",
             verdict == HANG_CERTAIN ? "has hung" : "seems to hang", machine->cpu.pc,
             machine->cpu.irq ? "an interrupt has gone unserved" : "interrupts have been off",
             verdict == HANG_CERTAIN ? HANG_CERTAIN_SECONDS : HANG_LIKELY_SECONDS);
    if (verdict == HANG_CERTAIN) {
        return halt(self);
    }
    report("%s", self->crash);
    return ATARI_RUNS;
}

/*
 * With frames all alike, a loop whose length divides a frame meets every vertical blank at the same
 * place. If CRITIC is set there, as in Ice-T's wait for a key, the OS never does the rest of its
 * work. A frame that is being recorded is left alone, so that no interrupt in it comes late.
 */
static void vary_frame(atari *self) {
    if (self->machine.watcher == NULL) {
        self->machine.cpu.cycle += self->frames++ % STOLEN_CYCLES_MAX;
    }
}

double atari_seconds_since(const atari *self, cycle_t moment) {
    return (double)(self->machine.cpu.cycle - moment) / self->clock_hz;
}

static void type_start_keys(atari *self) {
    key_script *keys = &self->start_keys;
    if (key_script_work(keys, &self->console, self->clock_hz) && !self->told_of_start_keys &&
        keys->step.kind != STEP_PAUSE &&
        atari_seconds_since(self, keys->step_began) >= (double)START_KEYS_PATIENCE_SECONDS) {
        self->told_of_start_keys = true;
        key_script_report_delay(keys, "[start] is held up: ", START_KEYS_PATIENCE_SECONDS);
    }
}

atari_outcome atari_run_frame(atari *self, cycle_t end) {
    xl_machine *machine = &self->machine;
    unsigned ring_line = self->options->ring_line;
    bool rings = ring_line != 0 && cards_r1(&self->cards, machine->cpu.cycle).rings;
    type_start_keys(self);
    console_wish wish = console_work(&self->console, rings ? ring_line : 0);
    if (wish == CONSOLE_QUITS) {
        return ATARI_FINISHED;
    }
    if (wish == CONSOLE_RESETS) {
        atari_reset(self);
    }
    machine->program_reads = 0;
    vary_frame(self);
    cycle_t until = cycle_min(end, machine->cpu.cycle + chipset_frame_cycles(&machine->chips));
    atari_outcome outcome = ATARI_RUNS;
    if (self->is_halted) {
        machine_stall(machine, until);
    } else {
        outcome = run_machine(self, until);
    }
    cards_flush(&self->cards, machine->cpu.cycle);
    fflush(stdout);
    return outcome == ATARI_RUNS && !self->is_halted ? check_for_hang(self) : outcome;
}

bool atari_has_file_open(const atari *self) {
    for (size_t i = 0; i < IOCB_COUNT; i++) {
        uint8_t mode = self->machine.ram[OS_IOCB + i * IOCB_SIZE + ICAX1];
        if (machine_device_of(&self->machine, i) == 'D' && (mode & CIO_MODE_WRITE)) {
            return true;
        }
    }
    return false;
}

bool atari_disks_are_quiet(const atari *self, double seconds_waited) {
    cycle_t written_at = self->media.controller.written_at;
    if (self->is_halted || !media_has_disks(&self->media)) {
        return true;
    }
    return (written_at == 0 || atari_seconds_since(self, written_at) >= (double)QUIET_SECONDS) &&
           (seconds_waited >= (double)OPEN_FILE_SECONDS || !atari_has_file_open(self));
}
