/* All that the command line and the board's file can set. */
#ifndef XL_CONFIG_OPTIONS_H
#define XL_CONFIG_OPTIONS_H

#include "xl/bus/cards.h"
#include "xl/console/script_step.h"
#include "xl/media/media.h"

enum {
    OPTIONS_TEXTS_MAX = 80,
    OPTIONS_FAULT_SIZE = 500,
};

typedef struct watchdog_options {
    bool is_on;
    unsigned calls;    /* unanswered in a row */
    unsigned patience; /* seconds, for each */
    const char *folder;
} watchdog_options;

/* Any path may be NULL. */
typedef struct xl_options {
    card_options cards;
    media_paths media;
    watchdog_options watchdog;
    const char *folder, *program, *control;
    double seconds;     /* of XL time; 0 for no limit */
    unsigned ring_line; /* of a joystick, or 0 */
    bool warp, pal, has_transcript, is_raw;
    bool is_service; /* it does not end with its input */
    char start_keys[SCRIPT_MAX];

    char *texts[OPTIONS_TEXTS_MAX]; /* that it owns */
    size_t text_count;
    char fault[OPTIONS_FAULT_SIZE];
} xl_options;

void options_init(xl_options *self);
void options_free(xl_options *self);
const char *options_keep(xl_options *self, char *text); /* to be freed with them */

/* Each of these returns NULL, or what is wrong. */
const char *options_add_bus(xl_options *self, const char *text);
const char *options_set_memory(xl_options *self, const char *text);
const char *options_set_ring(xl_options *self, const char *text);
const char *options_set_cartridge(xl_options *self, size_t index,
                                  const char *text); /* [TYPE=]FILE */
const char *options_conflict(const xl_options *self);

#endif
