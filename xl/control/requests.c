#include "xl/control/requests.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "host/local_time.h"
#include "xl/control/disk_requests.h"
#include "xl/report.h"
#include "xl/screen/png.h"
#include "xl/wall_time.h"

static const double START_STEP_SECONDS = 10;

static screen_camera *camera_of(const control_client *client) {
    return &client->atari->console.camera;
}

static void screen(control_client *client) {
    control_client_succeed(client);
    camera_write_text(camera_of(client), client->out);
}

static void send_shot(control_client *client) {
    if (camera_of(client)->shots_taken < client->shot) {
        return;
    }
    char *png = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&png, &size);
    if (camera_has_picture(camera_of(client))) {
        png_write(&camera_of(client)->shot, memory);
    } else {
        png_write_text(&camera_of(client)->teletype.screen, memory);
    }
    fclose(memory);
    control_client_succeed(client);
    fprintf(client->out, "file %zu screen.png\n", size);
    fwrite(png, 1, size, client->out);
    fputs("end\n", client->out);
    free(png);
}

static void screenshot(control_client *client) {
    client->atari->console.shown_at = wall_time();
    client->shot = camera_has_picture(camera_of(client)) ? camera_ask(camera_of(client)) : 0;
    control_client_do(client, send_shot);
}

static void draw(control_client *client) {
    display_update(&client->display, camera_of(client), client->out);
}

static void console(control_client *client) {
    char *rest = NULL;
    unsigned columns = (uint16_t)strtoul(client->argument, &rest, 10);
    client->display = (display){{columns, (uint16_t)strtoul(rest, NULL, 10)}, .f9_does = "Detach"};
    client->is_console = client->decoder.knows_function_keys = true;
    control_client_succeed(client);
    control_client_do(client, draw);
}

/* Keys that were not taken are dropped, so that they cannot land at some later prompt. */
static void play_keys(control_client *client) {
    xl_console *console = &client->atari->console;
    key_script *script = &client->script;
    const char *before = script->rest;
    size_t waiting = console->keyboard.keys.count;
    if (!key_script_work(script, console, client->atari->clock_hz)) {
        control_client_succeed(client);
    } else if (script->rest != before || waiting != client->size ||
               script->step.kind == STEP_PAUSE) {
        client->size = waiting;
        control_client_do(client, play_keys);
    } else if (control_client_waited(client) >= (double)CONTROL_PATIENCE_SECONDS) {
        control_client_fail(client);
        key_script_report_delay(script, "", CONTROL_PATIENCE_SECONDS);
        if (script->step.kind == STEP_TYPE) {
            queue_clear(&console->keyboard.keys);
        }
    }
}

static void play_after_start_keys(control_client *client) {
    if (!key_script_is_typing(&client->atari->start_keys)) {
        control_client_do(client, play_keys);
    } else if (control_client_waited(client) >= (double)CONTROL_PATIENCE_SECONDS) {
        control_client_fail(client);
        key_script_report_delay(&client->atari->start_keys, "[start] goes first, and ",
                                CONTROL_PATIENCE_SECONDS);
    }
}

/* A person's text must not get into [start]'s. If that is stuck, they may have to help it on. */
static void play_persons_text(control_client *client) {
    atari *xl = client->atari;
    double waited = atari_seconds_since(xl, xl->start_keys.step_began);
    if (xl->start_keys.rest != NULL && waited < START_STEP_SECONDS) {
        control_client_fail(client);
        fputs("the keys were dropped, since [start] is still being typed\n", client->out);
        return;
    }
    play_keys(client);
    client->task = client->task == play_keys ? play_persons_text : client->task;
}

static void begin_keys(control_client *client, bool by_person) {
    script_step step;
    if (!script_is_sound(client->argument, &step)) {
        control_client_fail(client);
        fprintf(client->out, "%s\n", step.error);
        return;
    }
    key_script_start(&client->script, client->argument, client->atari->machine.cpu.cycle);
    client->script.by_person = by_person;
    bool is_one_press = *script_step_read(&step, client->argument, local_time_now) == '\0' &&
                        step.kind == STEP_PRESS;
    control_client_do(client, !by_person     ? play_after_start_keys
                              : is_one_press ? play_keys
                                             : play_persons_text);
}

static void keys(control_client *client) {
    begin_keys(client, false);
}

static void press(control_client *client) {
    begin_keys(client, true);
}

/* A reset is the cure for a program that writes without end, so it does not wait for ever. */
static void reset_when_quiet(control_client *client) {
    double waited = control_client_waited(client);
    if (waited < (double)CONTROL_PATIENCE_SECONDS / 3.0 &&
        !atari_disks_are_quiet(client->atari, waited)) {
        return;
    }
    bool is_cold = strcasecmp(client->argument, "cold") == 0;
    report("spcctl %s the Atari", is_cold ? "cold-starts" : "resets");
    (is_cold ? atari_cold_start : atari_reset)(client->atari);
    control_client_succeed(client);
}

static void reset(control_client *client) {
    control_client_do(client, reset_when_quiet);
}

void control_request_begin(control_client *client) {
    static const struct {
        const char *verb;
        control_task begin;
    } REQUESTS[] = {
        {"screen", screen},
        {"screenshot", screenshot},
        {"console", console},
        {"keys", keys},
        {"press", press},
        {"reset", reset},
        {"disks", disk_request_list},
        {"mount", disk_request_change},
        {"unmount", disk_request_change},
        {"backup", disk_request_backup},
    };
    char *rest = client->request;
    const char *verb = strsep(&rest, " ");
    client->argument = rest != NULL ? rest : "";
    for (size_t i = 0; i < COUNT_OF(REQUESTS); i++) {
        if (strcmp(verb, REQUESTS[i].verb) == 0) {
            REQUESTS[i].begin(client);
            return;
        }
    }
    control_client_fail(client);
    fputs("this socket is spcxl's, and takes the commands of spcctl xl\n", client->out);
}
