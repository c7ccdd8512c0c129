#include "daemon/press.h"

#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "daemon/config/words.h"
#include "daemon/log.h"
#include "daemon/memory.h"

/* The one that was built or installed with this program; failing that, any on the PATH. */
static char *find_spcprint(void) {
    char own[PATH_MAX];
    size_t size = sizeof own;
    char *beside = must_format("%s/spcprint", uv_exepath(own, &size) == 0 ? dirname(own) : "");
    if (access(beside, X_OK) == 0) {
        return beside;
    }
    free(beside);
    return must_format("spcprint");
}

static void make_render_command(press *self, const spcd_config *settings) {
    const printer_config *config = self->config;
    const struct {
        const char *option;
        const void *member;
    } OPTIONS[] = {
        {"paper", &config->paper},     {"top", &config->top},     {"line-feed", &config->line_feed},
        {"charset", &config->charset}, {"model", &config->model},
    };
    char **word = self->render_command;
    *word++ = find_spcprint();
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        *word++ = must_format("--%s=%s", OPTIONS[i].option,
                              config_entry_of(settings, OPTIONS[i].member)->text);
    }
    if (config->skip_perforation) {
        *word = must_format("--skip-perforation");
    }
}

static void hand_on(press *self, const char *file) {
    if (self->hand_on_command[0] != NULL) {
        runner_add(&self->hand_on, file);
    }
}

static void on_rendered(runner *render, const char *job, bool succeeded) {
    int stem = (int)(strlen(job) - strlen(".prn"));
    char *pdf = must_format("%.*s.pdf%s", stem, job, succeeded ? "" : ".part");
    if (succeeded) {
        log_info("printer: rendered %s", pdf);
        hand_on(OWNER_OF(render, press, render), pdf);
    } else {
        unlink(pdf);
    }
    free(pdf);
}

static void on_handed_on(runner *lane, const char *file, bool succeeded) {
    if (succeeded) {
        log_info("printer: %s took %s", lane->title, file);
    }
}

void press_start(press *self, uv_loop_t *loop, const spcd_config *settings) {
    *self = (press){.config = &settings->printer, .grace.data = self};
    make_render_command(self, settings);
    self->hand_on_command = words_split(self->config->on_job);
    self->render = (runner){.loop = loop,
                            .title = "spcprint",
                            .command = self->render_command,
                            .timeout_ms = self->config->timeout_ms,
                            .on_done = on_rendered};
    self->hand_on = (runner){.loop = loop,
                             .title = "on_job",
                             .folder = settings->folder,
                             .command = self->hand_on_command,
                             .timeout_ms = self->config->timeout_ms,
                             .on_done = on_handed_on};
    runner_init(&self->render);
    runner_init(&self->hand_on);
    uv_timer_init(loop, &self->grace);
    uv_unref((uv_handle_t *)&self->grace);
}

void press_add(press *self, const char *job) {
    if (self->config->pdf) {
        runner_add(&self->render, job);
    } else {
        hand_on(self, job);
    }
}

static void on_grace_over(uv_timer_t *timer) {
    press *self = timer->data;
    runner_cancel(&self->render);
    runner_cancel(&self->hand_on);
}

void press_stop(press *self) {
    uv_timer_start(&self->grace, on_grace_over, PRESS_STOP_GRACE_MS, 0);
}

void press_close(press *self) {
    uv_close((uv_handle_t *)&self->grace, NULL);
    for (char **word = self->render_command; *word != NULL; word++) {
        free(*word);
    }
    free(self->hand_on_command);
}
