#include "xl/watchdog/watchdog.h"

#include "xl/report.h"
#include "xl/wall_time.h"
#include "xl/watchdog/evidence.h"

static const double FIRST_GAP_SECONDS = 5;
static const double LONGEST_GAP_SECONDS = 600; /* a board that lasts as long has been helped */
static const double SYSOP_SECONDS = 300;
static const double LONGEST_WRITE_SECONDS = 30;

/* A board does not answer while its sysop is logged on at the keyboard, or out in DOS. */
static bool sysop_is_working(const atari *xl, bool has_console) {
    double typed_at = xl->console.keyboard.person_typed_at;
    return has_console && typed_at != 0 && wall_time() - typed_at < SYSOP_SECONDS;
}

static bool has_failed(const watchdog *self, const atari *xl) {
    return xl->is_halted || self->calls.unanswered >= xl->options->watchdog.calls;
}

static void note_failure(watchdog *self, atari *xl, double now) {
    if (xl->is_halted) {
        report("watchdog: %s", xl->crash);
    } else {
        report("watchdog: the Atari has not answered %u call%s in a row", self->calls.unanswered,
               self->calls.unanswered == 1 ? "" : "s");
    }
    if (self->calls.has_answered ||
        now - self->started_at >= LONGEST_GAP_SECONDS + FIRST_GAP_SECONDS) {
        self->least_gap = 0;
    }
    self->failed_at = now;
    self->shot = camera_ask(&xl->console.camera);
    self->state = WATCHDOG_AWAITS_SHOT;
}

static void save_evidence(watchdog *self, const atari *xl, double now) {
    double delay = self->started_at + self->least_gap - now;
    if (xl->options->watchdog.folder != NULL) {
        evidence_save(&xl->console.camera, xl->options->watchdog.folder);
    }
    if (delay > 0) {
        report("watchdog: the last cold start did not help, so the next is in %.0f s", delay);
    }
    self->state = WATCHDOG_AWAITS_TIME;
}

static void start_again(watchdog *self, atari *xl) {
    double gap = self->least_gap == 0 ? FIRST_GAP_SECONDS : 2 * self->least_gap;
    self->least_gap = gap < LONGEST_GAP_SECONDS ? gap : LONGEST_GAP_SECONDS;
    report("watchdog: cold-starting the Atari");
    atari_cold_start(xl);
}

void watchdog_work(watchdog *self, atari *xl, bool has_console) {
    double now = (double)xl->machine.cpu.cycle / xl->clock_hz;
    if (self->starts != xl->starts) {
        *self = (watchdog){.starts = xl->starts, .started_at = now, .least_gap = self->least_gap};
    }
    call_watch_look(&self->calls, cards_r1(&xl->cards, xl->machine.cpu.cycle), now,
                    xl->options->watchdog.patience);
    if (sysop_is_working(xl, has_console)) {
        self->calls.unanswered = 0;
    }
    double waited = now - self->failed_at;
    if (!has_failed(self, xl)) {
        self->state = WATCHDOG_WATCHES;
    } else if (self->state == WATCHDOG_WATCHES) {
        note_failure(self, xl, now);
    } else if (self->state == WATCHDOG_AWAITS_SHOT) {
        if (xl->console.camera.shots_taken >= self->shot) {
            save_evidence(self, xl, now);
        }
    } else if (now >= self->started_at + self->least_gap &&
               (waited >= LONGEST_WRITE_SECONDS || atari_disks_are_quiet(xl, waited))) {
        start_again(self, xl);
    }
}
