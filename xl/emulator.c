#include "xl/emulator.h"

#include <signal.h>
#include <stdlib.h>

#include "host/memory.h"
#include "xl/control/server.h"
#include "xl/report.h"
#include "xl/wall_time.h"
#include "xl/watchdog/evidence.h"
#include "xl/watchdog/watchdog.h"

/* An XL that has fallen further behind the wall clock than this does not try to catch up. */
static const double LONGEST_LAG_SECONDS = 0.25;

/* Under warp a frame can take 15 microseconds, too little to spend a system call on each. */
static const double WARP_LISTEN_SECONDS = 0.0002;

/* That a service which is told to stop goes on for, while its disks are being written. */
static const double LONGEST_STOP_SECONDS = 10;

typedef struct emulator {
    atari atari;
    control_server control;
    watchdog watchdog;
    double started_at; /* the wall time of cycle 0 */
    double listen_at;  /* under warp */
    double stopping_since;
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

/* Takes what has come from outside, waiting up to `seconds` for the first of it. */
static void listen_outside(emulator *self, double seconds) {
    keyboard *keys = &self->atari.console.keyboard;
    struct pollfd watches[1 + MACHINE_SLOTS + CONTROL_WATCHES] = {
        {.fd = keyboard_descriptor(keys), .events = POLLIN},
    };
    struct pollfd *controls = &watches[1 + self->atari.cards.count];
    cards_watch(&self->atari.cards, &watches[1]);
    size_t count = (size_t)(controls - watches) + control_watch(&self->control, controls);
    struct timespec timeout = {.tv_nsec = seconds > 0 ? (long)(seconds * 1e9) : 0};
    if (ppoll(watches, count, &timeout, NULL) <= 0) {
        return;
    }
    if (watches[0].revents != 0) {
        keyboard_read(keys);
    }
    cards_listen(&self->atari.cards, &watches[1]);
    control_listen(&self->control, controls);
}

/* An XL that can only wait does so in real time. */
static void warp_on(emulator *self) {
    const atari *xl = &self->atari;
    bool awaits_key = xl->console.waits_for_key && xl->console.keyboard.keys.count == 0;
    if (awaits_key || xl->is_halted || cards_one_is_away(&xl->cards)) {
        listen_outside(self, (double)chipset_frame_cycles(&xl->machine.chips) / xl->clock_hz);
    } else if (wall_time() >= self->listen_at) {
        listen_outside(self, 0);
        self->listen_at = wall_time() + WARP_LISTEN_SECONDS;
    }
}

static void keep_time(emulator *self) {
    double elapsed = (double)self->atari.machine.cpu.cycle / self->atari.clock_hz;
    double ahead = self->started_at + elapsed - wall_time();
    if (ahead < -LONGEST_LAG_SECONDS) {
        self->started_at -= ahead;
    }
    do {
        listen_outside(self, ahead);
        ahead = self->started_at + elapsed - wall_time();
    } while (ahead > 0);
}

static bool must_stop(emulator *self) {
    if (!stop_requested || !self->atari.options->is_service) {
        return stop_requested;
    }
    self->stopping_since = self->stopping_since == 0 ? wall_time() : self->stopping_since;
    double waited = wall_time() - self->stopping_since;
    return waited >= LONGEST_STOP_SECONDS || atari_disks_are_quiet(&self->atari, waited);
}

static bool fail(emulator *self, const char *why) {
    console_stop_drawing(&self->atari.console);
    report("%s", why);
    return false;
}

static bool run(emulator *self) {
    atari *xl = &self->atari;
    const xl_options *options = xl->options;
    cycle_t end = options->seconds > 0 ? (cycle_t)(options->seconds * xl->clock_hz) : CYCLE_NEVER;
    self->started_at = wall_time();
    while (!must_stop(self) && xl->machine.cpu.cycle < end) {
        atari_outcome outcome = atari_run_frame(xl, end);
        if (outcome == ATARI_FINISHED || outcome == ATARI_FAILED) {
            return outcome == ATARI_FINISHED;
        }
        if (options->watchdog.is_on) {
            watchdog_work(&self->watchdog, xl,
                          xl->console.draws || control_has_console(&self->control));
        } else if (outcome == ATARI_CRASHED) {
            return fail(self, xl->crash);
        }
        control_work(&self->control);
        options->warp ? warp_on(self) : keep_time(self);
        const char *lost =
            stop_requested ? NULL
                           : cards_reconnect(&xl->cards, xl->machine.cpu.cycle, xl->console.draws);
        if (lost != NULL) {
            return fail(self, lost);
        }
    }
    return true;
}

static bool check_program_began(emulator *self) {
    const atari *xl = &self->atari;
    if (xl->options->program == NULL || xl->program.has_begun || !xl->console.key_feeder.os_waits) {
        return true;
    }
    console_stop_drawing(&self->atari.console);
    report("%s was never loaded: the disk's DOS kept the Atari; start it from that DOS",
           xl->options->program);
    return false;
}

bool emulator_run(const xl_options *options) {
    emulator *self = must_allocate(sizeof *self);
    catch_signals();
    if (options->watchdog.is_on) {
        evidence_check_folder(options->watchdog.folder);
    }
    bool done = atari_read_files(&self->atari, options) &&
                control_open(&self->control, options->control, &self->atari) &&
                atari_switch_on(&self->atari) && run(self) && check_program_began(self);
    control_close(&self->control);
    done &= atari_close(&self->atari);
    free(self);
    return done;
}
