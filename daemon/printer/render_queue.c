#include "daemon/printer/render_queue.h"

#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "daemon/config/words.h"
#include "daemon/printer/job_reading.h"
#include "host/log.h"
#include "host/memory.h"
#include "host/own_files.h"
#include "host/print_file.h"

/* The model is not among the options: a job that is not an FX-80's names its own. */
static void make_render_command(render_queue *self, const spcd_config *settings) {
    const printer_config *config = self->config;
    const struct {
        const char *option;
        const void *member;
    } OPTIONS[] = {
        {"paper", &config->paper},     {"top", &config->top},   {"line-feed", &config->line_feed},
        {"charset", &config->charset}, {"look", &config->look},
    };
    char **word = self->render_command;
    *word++ = own_program("spcprint");
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        *word++ = must_format("--%s=%s", OPTIONS[i].option,
                              config_entry_of(settings, OPTIONS[i].member)->text);
    }
    if (config->model == MODEL_FX85) { /* whose jobs had no marks in version 0.2 */
        *word++ = must_format("--model=fx-85");
    }
    if (config->skip_perforation) {
        *word = must_format("--skip-perforation");
    }
}

static bool has_sibling(const char *file, const char *ending) {
    char *path = print_file_sibling(file, ending);
    bool exists = access(path, F_OK) == 0;
    free(path);
    return exists;
}

static void hand_on(render_queue *self, const char *job) {
    char *file = print_file_sibling(job, self->config->pdf ? ".pdf" : ".prn");
    if (self->hand_on_command[0] != NULL && has_sibling(job, ".todo")) {
        child_queue_add(&self->hand_on, file);
    }
    free(file);
}

static void on_rendered(child_queue *render, const char *job, bool succeeded) {
    bool is_open = fnmatch("*.part", job, 0) == 0;
    if (succeeded && is_open) {
        log_info("printer: %.*s.pdf has the picture so far",
                 (int)(strlen(job) - strlen(".prn.part")), job);
        return;
    }
    if (succeeded) {
        log_info("printer: rendered %.*s.pdf", (int)(strlen(job) - strlen(".prn")), job);
        hand_on(OWNER_OF(render, render_queue, render), job);
        return;
    }
    print_file_remove_sibling(job, ".pdf.part");
    if (!render->cancelled && !is_open) {
        print_file_remove_sibling(job, ".todo");
    }
}

static void on_handed_on(child_queue *lane, const char *file, bool succeeded) {
    if (succeeded || !lane->cancelled) {
        print_file_remove_sibling(file, ".todo");
    }
    if (succeeded) {
        log_info("printer: %s took %s", lane->title, file);
    }
}

static void free_commands(render_queue *self) {
    for (char **word = self->render_command; *word != NULL; word++) {
        free(*word);
        *word = NULL;
    }
    free(self->hand_on_command);
}

void render_queue_configure(render_queue *self, const spcd_config *settings) {
    free_commands(self);
    self->config = &settings->printer;
    make_render_command(self, settings);
    self->hand_on.command = self->hand_on_command = words_split(self->config->on_job);
    self->hand_on.folder = settings->folder;
    self->render.timeout_ms = self->hand_on.timeout_ms = self->config->timeout_ms;
}

void render_queue_start(render_queue *self, uv_loop_t *loop, const spcd_config *settings) {
    *self = (render_queue){0};
    self->render = (child_queue){.loop = loop,
                                 .section = "printer",
                                 .title = "spcprint",
                                 .command = self->render_command,
                                 .on_done = on_rendered};
    self->hand_on = (child_queue){
        .loop = loop, .section = "printer", .title = "on_job", .on_done = on_handed_on};
    render_queue_configure(self, settings);
    child_queue_init(&self->render);
    child_queue_init(&self->hand_on);
}

void render_queue_mark_to_do(const render_queue *self, const char *job) {
    char *path = print_file_sibling(job, ".todo");
    int file =
        self->hand_on_command[0] != NULL ? open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666) : -1;
    if (file >= 0) {
        close(file);
    }
    free(path);
}

void render_queue_show(render_queue *self, const char *open_job) {
    child_queue_add(&self->render, open_job);
}

void render_queue_add(render_queue *self, const char *job) {
    if (self->config->pdf && job_is_blank(job, self->config)) {
        log_info("printer: %s printed nothing, and gets no PDF", job);
        print_file_remove_sibling(job, ".todo");
    } else if (self->config->pdf) {
        child_queue_add(&self->render, job);
    } else {
        hand_on(self, job);
    }
}

/* Room is left for the jobs to come; the rest wait for the next start. */
void render_queue_resume(render_queue *self, const char *job) {
    if (!self->config->pdf || has_sibling(job, ".pdf")) {
        hand_on(self, job);
    } else if (job_is_blank(job, self->config)) {
        print_file_remove_sibling(job, ".todo");
    } else if (self->render.count < CHILD_QUEUE_QUEUE_MAX / 2) {
        child_queue_add(&self->render, job);
    }
}

void render_queue_stop(render_queue *self) {
    child_queue_stop(&self->render, RENDER_QUEUE_STOP_GRACE_MS);
    child_queue_stop(&self->hand_on, RENDER_QUEUE_STOP_GRACE_MS);
}

void render_queue_close(render_queue *self) {
    child_queue_close(&self->render);
    child_queue_close(&self->hand_on);
    free_commands(self);
}
