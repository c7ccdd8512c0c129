/* The whole computer: the machine with its cards, media and console, and what its OS asks of us. */
#ifndef XL_ATARI_H
#define XL_ATARI_H

#include "xl/config/options.h"
#include "xl/console/key_script.h"
#include "xl/media/host_disk.h"
#include "xl/media/program.h"
#include "xl/watchdog/hang_watch.h"

typedef enum atari_outcome {
    ATARI_RUNS,
    ATARI_FINISHED,
    ATARI_FAILED,  /* it has said why */
    ATARI_CRASHED, /* `crash` says how, and it is halted */
} atari_outcome;

typedef struct atari {
    const xl_options *options;
    xl_machine machine;
    card_set cards;
    xl_console console;
    media media;
    host_disk folder;
    program program;
    key_script start_keys;
    bool told_of_start_keys;
    hang_watch hang;
    double clock_hz;
    unsigned frames;
    uint64_t starts;
    bool is_halted;
    char crash[160];
} atari;

/* These two return false, having said why. Close it either way. */
bool atari_read_files(atari *self, const xl_options *options); /* all but the disks */
bool atari_switch_on(atari *self);
bool atari_close(atari *self);

void atari_cold_start(atari *self);
void atari_reset(atari *self);

/* By the Atari's own clock. */
double atari_seconds_since(const atari *self, cycle_t moment);

/* Runs for a frame, or until `end`. */
atari_outcome atari_run_frame(atari *self, cycle_t end);

/*
 * Whether the disks can be copied or taken out whole. A program may keep a file open for good, so
 * that counts only for the first few of the `seconds_waited`.
 */
bool atari_disks_are_quiet(const atari *self, double seconds_waited);
bool atari_has_file_open(const atari *self); /* on D:, for writing */

#endif
