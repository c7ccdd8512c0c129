/* Plays a script of keys to the Atari, each step once the one before is over. */
#ifndef XL_CONSOLE_KEY_SCRIPT_H
#define XL_CONSOLE_KEY_SCRIPT_H

#include "xl/console/console.h"
#include "xl/console/script_step.h"

typedef struct key_script {
    const char *rest;      /* NULL once it is over */
    const char *step_text; /* where the present step is written */
    script_step step;
    cycle_t step_began;
    bool by_person; /* so the Atari's own CAPS decides, and the keys do not wait for a prompt */
} key_script;

/* The script must be sound, and outlast the playing. */
void key_script_start(key_script *self, const char *script, cycle_t now);

/* Call once a frame. Returns false once it is over. */
bool key_script_work(key_script *self, xl_console *console, double clock_hz);

/* Whether it is in the middle of its keys, and not at a wait or a pause. */
bool key_script_is_typing(const key_script *self);

/* Reports, after `what`, what the present step is held up by. */
void key_script_report_delay(const key_script *self, const char *what, unsigned seconds);

#endif
