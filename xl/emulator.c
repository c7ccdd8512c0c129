#include "xl/emulator.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#include "xl/bus/client.h"
#include "xl/console/os_console.h"
#include "xl/hang_watch.h"
#include "xl/media/host_disk.h"
#include "xl/media/program.h"
#include "xl/report.h"

enum {
    ASK_AGAIN_CYCLES = 200, /* that pass while the OS waits for a key */
    STOLEN_CYCLES_MAX = 64,
    FLOATING_POINT_END = 0xE000,
};

/* An XL that has fallen further behind the wall clock than this does not try to catch up. */
static const double LONGEST_LAG_SECONDS = 0.25;

static const double RETRY_SECONDS = 0.25;

/* Under warp a frame can take 15 microseconds, too little to spend a system call on each. */
static const double WARP_LISTEN_SECONDS = 0.0002;

typedef enum outcome {
    RUNNING,
    FINISHED,
    FAILED,
} outcome;

typedef struct emulator {
    const emulator_options *options;
    xl_machine machine;
    bus_client cards[MACHINE_SLOTS];
    size_t card_count;
    double retry_at[MACHINE_SLOTS]; /* 0 while the card is there */
    console console;
    os_console os_console; /* with the user's OS */
    hang_watch hang;
    media media;
    host_disk disk;
    program program;
    double clock_hz;
    double started_at; /* the wall time of cycle 0 */
    double listen_at;  /* under warp */
    unsigned frames;
    bool waits_for_key;
} emulator;

static volatile sig_atomic_t stop_requested;

static void on_stop_signal(int number) {
    stop_requested = number;
}

static void catch_signals(void) {
    static const int STOP_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < COUNT_OF(STOP_SIGNALS); i++) {
        struct sigaction action = {.sa_handler = on_stop_signal};
        struct sigaction before;
        sigaction(STOP_SIGNALS[i], &action, &before);
        if (STOP_SIGNALS[i] == SIGHUP && before.sa_handler == SIG_IGN) {
            sigaction(SIGHUP, &before, NULL); /* under nohup */
        }
    }
    signal(SIGXFSZ, SIG_IGN);
}

static double wall_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static bool plug_in_cards(emulator *self) {
    for (size_t i = 0; i < self->options->bus_count; i++) {
        bus_client *card = &self->cards[self->card_count++];
        bus_attachment attachment =
            bus_client_open(card, &self->options->buses[i], self->options->plain);
        if (attachment == BUS_NO_DAEMON && self->options->bus_is_optional) {
            report("%s; running with no card", card->link.fault);
            self->card_count--;
        } else if (attachment != BUS_ATTACHED) {
            report("%s%s", card->link.fault, attachment == BUS_NO_DAEMON ? "; is it running?" : "");
            return false;
        } else if (!machine_plug(&self->machine, &card->link.device)) {
            report("%s: another card is in its slot; change card.slot for one of the two",
                   card->link.address);
            return false;
        }
    }
    if (self->media.disk_count > 0 && !pbi_disks_plug(&self->media.controller, &self->machine)) {
        report("the cards take all eight slots, and the disks need one");
        return false;
    }
    return true;
}

static bool has_own_os(const emulator *self) {
    return self->machine.os != os_builtin;
}

static void serve_device(emulator *self) {
    xl_machine *machine = &self->machine;
    os_handler_entry entry = (os_handler_entry)(machine->service & ~OS_SERVICE_DEVICE_MASK);
    uint8_t status;
    switch (machine->service & OS_SERVICE_DEVICE_MASK) {
    case OS_SERVICE_EDITOR:
        status = console_editor(&self->console, machine, entry);
        break;
    case OS_SERVICE_KEYBOARD:
        status = console_keyboard(&self->console, machine, entry);
        break;
    case OS_SERVICE_PROGRAM:
        status = program_serve(&self->program, machine, entry);
        break;
    default:
        status = host_disk_serve(&self->disk, machine, entry);
    }
    if (entry == HANDLER_CLOSE && status != CIO_SUCCESS) {
        report("a file on D: could not be saved (error %u)", status);
    }
    self->waits_for_key = status == HANDLER_NOT_YET;
    if (self->waits_for_key) {
        machine->cpu.p |= CPU_CARRY;
        machine->cpu.cycle += ASK_AGAIN_CYCLES;
    } else {
        machine->cpu.p &= (uint8_t)~CPU_CARRY;
        machine->cpu.y = status;
    }
}

static void report_crash(const xl_machine *machine) {
    uint16_t pc = machine->cpu.pc;
    bool in_os = machine->os == os_builtin && pc >= OS_ROM &&
                 machine->cpu.write_page[pc >> 8] == NULL && !machine->selected;
    if (!in_os) {
        report("the program crashed: the 6502 jammed on $%02X at $%04X", machine_peek(machine, pc),
               pc);
    } else {
        report("the program called $%04X, %s", pc,
               pc >= CARD_ROM && pc < FLOATING_POINT_END
                   ? "but the built-in OS has no floating point"
                   : "which is no entry point of the built-in OS");
    }
}

static outcome run_slice(emulator *self, cycle_t until) {
    xl_machine *machine = &self->machine;
    machine_stop stop;
    while ((stop = machine_run(machine, until)) == MACHINE_HOST_CALL) {
        if (machine->service == OS_SERVICE_EXIT) {
            return FINISHED;
        }
        if (machine->service == OS_SERVICE_SHOWS || machine->service == OS_SERVICE_WANTS_KEY) {
            os_console_serve(&self->os_console, machine);
            self->waits_for_key = self->os_console.key_feeder.os_waits;
        } else if (machine->service != OS_SERVICE_READY) {
            serve_device(self);
        } else if (self->options->program != NULL) {
            key_feeder_program_starts(&self->os_console.key_feeder);
            if (!program_continue(&self->program, machine)) {
                return FAILED;
            }
        }
    }
    if (stop == MACHINE_JAMMED) {
        os_console_close(&self->os_console);
        report_crash(machine);
        return FAILED;
    }
    return RUNNING;
}

/* Takes what the cards and the keyboard have, waiting up to `seconds` for the first of it. */
static void listen_outside(emulator *self, double seconds) {
    struct pollfd watches[MACHINE_SLOTS + 1] = {
        {.fd = keyboard_descriptor(&self->console.keyboard), .events = POLLIN},
    };
    for (size_t i = 0; i < self->card_count; i++) {
        const bus_client *card = &self->cards[i];
        watches[i + 1] =
            (struct pollfd){bus_link_failed(&card->link) ? -1 : card->link.socket, POLLIN, 0};
    }
    struct timespec timeout = {.tv_nsec = seconds > 0 ? (long)(seconds * 1e9) : 0};
    if (ppoll(watches, self->card_count + 1, &timeout, NULL) <= 0) {
        return;
    }
    if (watches[0].revents != 0) {
        keyboard_read(&self->console.keyboard);
    }
    for (size_t i = 0; i < self->card_count; i++) {
        if (watches[i + 1].revents != 0) {
            bus_link_listen(&self->cards[i].link);
        }
    }
}

static bool a_card_is_away(const emulator *self) {
    for (size_t i = 0; i < self->card_count; i++) {
        if (bus_link_failed(&self->cards[i].link)) {
            return true;
        }
    }
    return false;
}

/* An XL that can only wait does so in real time. */
static void warp_on(emulator *self) {
    if (a_card_is_away(self) || (self->waits_for_key && self->console.keyboard.keys.count == 0)) {
        listen_outside(self, (double)chipset_frame_cycles(&self->machine.chips) / self->clock_hz);
    } else if (wall_time() >= self->listen_at) {
        listen_outside(self, 0);
        self->listen_at = wall_time() + WARP_LISTEN_SECONDS;
    }
}

static void keep_time(emulator *self) {
    double elapsed = (double)self->machine.cpu.cycle / self->clock_hz;
    double ahead = self->started_at + elapsed - wall_time();
    if (ahead < -LONGEST_LAG_SECONDS) {
        self->started_at -= ahead;
    }
    do {
        listen_outside(self, ahead);
        ahead = self->started_at + elapsed - wall_time();
    } while (ahead > 0 && !stop_requested);
}

static outcome check_card(emulator *self, size_t index) {
    bus_client *card = &self->cards[index];
    double *retry_at = &self->retry_at[index];
    if (!bus_link_failed(&card->link) || stop_requested || wall_time() < *retry_at) {
        return RUNNING;
    }
    if (*retry_at == 0 && !self->os_console.draws) {
        report("%s; the Atari goes on, and the card will be plugged in again", card->link.fault);
    }
    bus_attachment attachment = bus_client_reopen(card, self->machine.cpu.cycle);
    *retry_at = attachment == BUS_ATTACHED ? 0 : wall_time() + RETRY_SECONDS;
    if (attachment == BUS_REFUSED) {
        os_console_close(&self->os_console);
        report("%s", card->link.fault);
        return FAILED;
    }
    if (attachment == BUS_ATTACHED && !self->os_console.draws) {
        report("%s: the card is back", card->link.address);
    }
    return RUNNING;
}

static outcome check_for_hang(emulator *self) {
    const xl_machine *machine = &self->machine;
    hang_verdict verdict = hang_watch_frame(&self->hang, machine, (uint32_t)self->clock_hz);
    if (verdict == HANG_NONE) {
        return RUNNING;
    }
    if (verdict == HANG_CERTAIN) {
        os_console_close(&self->os_console);
    }
    report("the Atari %s at $%04X: %s for %d s",
           verdict == HANG_CERTAIN ? "has hung" : "seems to hang", machine->cpu.pc,
           machine->cpu.irq ? "an interrupt has gone unserved" : "interrupts have been off",
           verdict == HANG_CERTAIN ? HANG_CERTAIN_SECONDS : HANG_LIKELY_SECONDS);
    return verdict == HANG_CERTAIN ? FAILED : RUNNING;
}

/*
 * With frames all alike, a loop whose length divides a frame meets every vertical blank at the same
 * place. If CRITIC is set there, as in Ice-T's wait for a key, the OS never does the rest of its
 * work.
 */
static void vary_frame(emulator *self) {
    self->machine.cpu.cycle += self->frames++ % STOLEN_CYCLES_MAX;
}

static bool run(emulator *self) {
    xl_machine *machine = &self->machine;
    double seconds = self->options->seconds;
    cycle_t end = seconds > 0 ? (cycle_t)(seconds * self->clock_hz) : CYCLE_NEVER;
    outcome state = RUNNING;
    self->started_at = wall_time();
    machine_reset(machine);
    while (state == RUNNING && !stop_requested && machine->cpu.cycle < end) {
        if (!has_own_os(self)) {
            console_update_key(&self->console, machine);
        } else if (!os_console_work(&self->os_console, machine)) {
            break;
        }
        machine->program_reads = 0;
        vary_frame(self);
        state = run_slice(
            self, cycle_min(end, machine->cpu.cycle + chipset_frame_cycles(&machine->chips)));
        for (size_t i = 0; i < self->card_count; i++) {
            bus_client_flush(&self->cards[i], machine->cpu.cycle);
        }
        fflush(stdout);
        state = state == RUNNING ? check_for_hang(self) : state;
        if (state == RUNNING) {
            self->options->warp ? warp_on(self) : keep_time(self);
        }
        for (size_t i = 0; i < self->card_count && state == RUNNING; i++) {
            state = check_card(self, i);
        }
    }
    return state != FAILED;
}

/* A program needs the memory that BASIC would take. */
static bool assemble(emulator *self) {
    const emulator_options *options = self->options;
    machine_init(&self->machine, options->media.os ? self->media.os : os_builtin, options->pal);
    if (options->program != NULL) {
        machine_stand_in_for_dos(&self->machine);
    } else if (options->media.basic != NULL) {
        self->machine.basic = self->media.basic;
    }
    return plug_in_cards(self);
}

bool emulator_run(const emulator_options *options) {
    emulator *self = calloc(1, sizeof *self);
    if (self == NULL) {
        report("out of memory");
        return false;
    }
    self->options = options;
    self->clock_hz = options->pal ? CLOCK_PAL_HZ : CLOCK_NTSC_HZ;
    catch_signals();

    bool done = host_disk_open(&self->disk, options->folder) &&
                media_open(&self->media, &options->media) &&
                (options->program == NULL || program_open(&self->program, options->program)) &&
                assemble(self);
    if (done) {
        console_open(&self->console);
        if (has_own_os(self)) {
            os_console_open(&self->os_console, &self->console, &self->machine);
            self->os_console.key_feeder.awaits_program = options->program != NULL;
        }
        done = run(self);
        os_console_close(&self->os_console);
        if (done && options->program != NULL && !self->program.has_begun &&
            self->os_console.key_feeder.os_waits) {
            report("%s was never loaded: the disk's DOS kept the Atari; start it from that DOS",
                   options->program);
            done = false;
        }
        console_close(&self->console);
    }
    media_close(&self->media);
    for (size_t i = 0; i < self->card_count; i++) {
        bus_link_close(&self->cards[i].link);
    }
    program_close(&self->program);
    done &= host_disk_close(&self->disk);
    free(self);
    return done;
}
