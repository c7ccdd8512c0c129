#include "daemon/printer/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "daemon/printer/spool_recovery.h"
#include "host/log.h"
#include "host/memory.h"

static void on_job_finished(uv_work_t *work, int status);

static void finish_first(spool *self) {
    spool_job *job = STAILQ_FIRST(&self->ended);
    if (job != NULL) {
        job->finishing.data = job;
        uv_queue_work(self->timer.loop, &job->finishing, spool_job_finish, on_job_finished);
    }
}

static void on_job_finished(uv_work_t *work, int status) {
    spool_job *job = work->data;
    spool *self = job->owner;
    (void)status;
    if (job->error != 0) {
        log_error("printer: cannot finish %s: %s", job->part_path, strerror(job->error));
    } else if (job->size > 0) {
        log_info("printer: wrote %s, %" PRIu64 " bytes", job->path, job->size);
        free(self->recent[SPOOL_RECENT - 1]);
        memmove(&self->recent[1], self->recent, (SPOOL_RECENT - 1) * sizeof *self->recent);
        self->recent[0] = must_format("%s", job->path);
        self->jobs_done++;
        render_queue_add(self->render_queue, job->path);
    }
    STAILQ_REMOVE_HEAD(&self->ended, link);
    if (self->ended_count-- == SPOOL_ENDED_MAX) {
        self->bell->ring(self->bell);
    }
    spool_job_free(job);
    finish_first(self);
}

static void sync_files(uv_work_t *work) {
    const spool *self = work->data;
    fdatasync(self->syncing_file);
    close(self->syncing_file);
    if (self->syncing_folder >= 0) {
        fsync(self->syncing_folder);
        close(self->syncing_folder);
    }
}

static void on_sync_due(uv_timer_t *timer);

static void on_synced(uv_work_t *work, int status) {
    spool *self = work->data;
    bool held_up = uv_now(work->loop) - self->syncing_since_ms >= SPOOL_UNSYNCED_MAX_MS;
    (void)status;
    self->syncing_since_ms = 0;
    if (!self->stopping && self->unsynced_since_ms != 0) {
        uv_timer_start(&self->sync_timer, on_sync_due, SPOOL_SYNC_MS, 0);
    }
    if (held_up) {
        self->bell->ring(self->bell);
    }
}

static void on_sync_due(uv_timer_t *timer) {
    spool *self = timer->data;
    if (self->syncing_since_ms != 0 || self->job == NULL || self->unsynced_since_ms == 0) {
        return;
    }
    self->syncing_file = fcntl(self->job->file, F_DUPFD_CLOEXEC, 0);
    self->syncing_folder =
        self->folder_is_unsynced ? open(self->config->spool, O_RDONLY | O_CLOEXEC) : -1;
    self->syncing_since_ms = self->unsynced_since_ms;
    self->unsynced_since_ms = 0;
    self->folder_is_unsynced = false;
    self->sync.data = self;
    uv_queue_work(timer->loop, &self->sync, sync_files, on_synced);
}

uint64_t spool_open_bytes(const spool *self) {
    return self->job != NULL ? self->job->size : 0;
}

void spool_end_job(spool *self) {
    mode_memory_clear(&self->marks.modes);
    self->pause.is_over = true;
    if (self->job == NULL) {
        return;
    }
    if (self->job->size > 0) {
        render_queue_mark_to_do(self->render_queue, self->job->path);
    }
    self->unsynced_since_ms = 0;
    self->job->owner = self;
    STAILQ_INSERT_TAIL(&self->ended, self->job, link);
    self->job = NULL;
    if (self->ended_count++ == 0) {
        finish_first(self);
    }
}

static void end_in_the_same_modes(uv_timer_t *timer) {
    spool *self = timer->data;
    if (!self->pause.is_over) {
        spool_end_job(self);
        self->marks.modes = self->pause.reading.modes;
    }
}

/* A job with nothing on the paper waits for more. A picture is shown, and may yet go on. */
static void on_pause_read(print_pause *pause) {
    spool *self = OWNER_OF(pause, spool, pause);
    const printer_config *config = self->config;
    if (pause->reading.is_blank) {
        log_info("printer: the job has printed nothing yet, and stays open");
    } else if (pause->reading.in_picture && config->picture_idle_ms > config->idle_ms) {
        self->job->shown_size = self->job->size;
        render_queue_show(self->render_queue, self->job->part_path);
        uv_timer_start(&self->timer, end_in_the_same_modes,
                       config->picture_idle_ms - config->idle_ms, 0);
    } else {
        end_in_the_same_modes(&self->timer);
    }
}

/* With no PDF the bytes may be for a real printer, which keeps its own modes. */
static void on_idle(uv_timer_t *timer) {
    spool *self = timer->data;
    if (self->job == NULL) {
        return;
    }
    if (!self->config->pdf) {
        spool_end_job(self);
    } else if (!pause_begin(&self->pause, timer->loop, self->job->part_path, self->job->size,
                            self->config)) {
        uv_timer_start(timer, on_idle, SPOOL_RETRY_MS, 0);
    }
}

static void on_retry(uv_timer_t *timer) {
    spool *self = timer->data;
    self->waiting_to_retry = false;
    self->bell->ring(self->bell);
}

static bool write_byte(spool *self, uint8_t byte) {
    spool_job *job = self->job;
    if (!spool_marks_write(&self->marks, &job->marks_file, job->path,
                           (printer_model)self->config->model, job->size, byte) ||
        write(job->file, &byte, 1) != 1) {
        return false;
    }
    spool_marks_written(&self->marks);
    return true;
}

static bool print(printer_paper *paper, uint8_t byte) {
    spool *self = OWNER_OF(paper, spool, paper);
    uint64_t now = uv_now(self->timer.loop);
    bool disk_is_behind =
        self->syncing_since_ms != 0 && now - self->syncing_since_ms >= SPOOL_UNSYNCED_MAX_MS;
    if (self->waiting_to_retry || self->ended_count == SPOOL_ENDED_MAX || disk_is_behind) {
        return false;
    }
    self->pause.is_over = true;
    if (self->job == NULL) {
        self->job = spool_job_create(self->config->spool, &self->last_stamp_ms);
        self->folder_is_unsynced = true;
    }
    if (self->job == NULL || !write_byte(self, byte)) {
        if (!self->failing) {
            log_error("printer: cannot write in %s: %s; the printer is busy until it can",
                      self->config->spool, strerror(errno));
        }
        self->failing = self->waiting_to_retry = true;
        uv_timer_start(&self->timer, on_retry, SPOOL_RETRY_MS, 0);
        return false;
    }
    if (self->failing) {
        log_info("printer: writing again");
        self->failing = false;
    }
    self->job->size++;
    if (self->unsynced_since_ms == 0) {
        self->unsynced_since_ms = now;
        uv_timer_start(&self->sync_timer, on_sync_due, SPOOL_SYNC_MS, 0);
    }
    if (self->config->idle_ms > 0) {
        uv_timer_start(&self->timer, on_idle, self->config->idle_ms, 0);
    }
    return true;
}

static void eject(printer_paper *paper) {
    spool_end_job(OWNER_OF(paper, spool, paper));
}

static uint8_t note(printer_paper *paper, uint8_t value) {
    spool *self = OWNER_OF(paper, spool, paper);
    return spool_marks_note(&self->marks, (printer_model)self->config->model, value);
}

void spool_configure(spool *self, const printer_config *config) {
    bool stays = self->config != NULL && strcmp(self->config->spool, config->spool) == 0;
    if (stays && self->config->model != config->model) {
        spool_end_job(self);
    }
    self->config = config;
    if (stays) {
        return;
    }
    spool_end_job(self);
    if (*config->spool == '\0') {
        return;
    }
    spool_make_folder(config->spool);
    char *inside = must_format("%s/.", config->spool);
    if (access(inside, W_OK) == 0) {
        log_info("printer: spooling to %s", config->spool);
        spool_recover(config->spool, self->render_queue);
    } else {
        log_warning("printer: cannot write in %s: %s", config->spool, strerror(errno));
    }
    free(inside);
}

void spool_start(spool *self, uv_loop_t *loop, const printer_config *config, doorbell *bell,
                 render_queue *next) {
    *self = (spool){.paper = {print, eject, note},
                    .pause.on_read = on_pause_read,
                    .bell = bell,
                    .render_queue = next,
                    .timer.data = self,
                    .sync_timer.data = self};
    STAILQ_INIT(&self->ended);
    uv_timer_init(loop, &self->timer);
    uv_timer_init(loop, &self->sync_timer);
    spool_configure(self, config);
}

void spool_stop(spool *self) {
    spool_end_job(self);
    self->stopping = true;
    uv_close((uv_handle_t *)&self->timer, NULL);
    uv_close((uv_handle_t *)&self->sync_timer, NULL);
}

void spool_close(spool *self) {
    for (size_t i = 0; i < SPOOL_RECENT; i++) {
        free(self->recent[i]);
    }
}
