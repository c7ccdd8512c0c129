#include "xl/console/key_script.h"

#include "host/local_time.h"
#include "xl/report.h"
#include "xl/wall_time.h"

void key_script_start(key_script *self, const char *script, cycle_t now) {
    *self = (key_script){.rest = script, .step.kind = STEP_PAUSE, .step_began = now};
}

static bool step_is_over(const key_script *self, const xl_console *console, double clock_hz) {
    const script_step *step = &self->step;
    if (step->kind == STEP_WAIT) {
        return camera_sees(&console->camera, step->text, step->length);
    }
    if (step->kind == STEP_PAUSE) {
        return (double)(console->machine->cpu.cycle - self->step_began) >= step->seconds * clock_hz;
    }
    return console_has_had_keys(console);
}

static void begin_step(const key_script *self, xl_console *console) {
    const script_step *step = &self->step;
    keyboard *keys = &console->keyboard;
    keys->person_typed_at = self->by_person ? wall_time() : keys->person_typed_at;
    if (step->kind == STEP_TYPE) {
        keys->by_person = self->by_person;
        queue_write(&keys->keys, step->text, step->length);
    } else if (step->kind == STEP_PRESS && step->key.kind == KEY_FUNCTION) {
        keys->function_keys |= 1U << step->key.value;
    } else if (step->kind == STEP_PRESS) {
        buttons_press(&console->buttons, &console->machine->chips, step->key.value);
    }
}

bool key_script_work(key_script *self, xl_console *console, double clock_hz) {
    if (self->rest != NULL && step_is_over(self, console, clock_hz) &&
        queue_room(&console->keyboard.keys) >= STEP_TEXT_MAX) {
        self->step_text = self->rest;
        self->step_began = console->machine->cpu.cycle;
        self->rest = script_step_read(&self->step, self->rest, local_time_now);
        self->rest = self->step.kind == STEP_END || self->step.kind == STEP_BAD ? NULL : self->rest;
        begin_step(self, console);
    }
    return self->rest != NULL;
}

bool key_script_is_typing(const key_script *self) {
    return self->rest != NULL && (self->step.kind == STEP_TYPE || self->step.kind == STEP_PRESS);
}

void key_script_report_delay(const key_script *self, const char *what, unsigned seconds) {
    if (self->step.kind == STEP_WAIT) {
        const char *text = self->step_text + sizeof "{wait " - 1;
        report("%s\"%.*s\" is not on the screen after %u s", what, (int)(self->rest - 1 - text),
               text, seconds);
    } else {
        report("%sthe Atari has not taken the keys after %u s", what, seconds);
    }
}
