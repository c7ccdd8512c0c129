#include "daemon/printer/pause.h"

#include <stdlib.h>

#include "host/memory.h"

static void read_job(uv_work_t *work) {
    print_pause *self = work->data;
    job_read(self->path, self->size, self->setup, &self->reading);
}

static void on_job_read(uv_work_t *work, int status) {
    print_pause *self = work->data;
    (void)status;
    free(self->path);
    self->path = NULL;
    if (!self->is_over) {
        self->on_read(self);
    }
}

bool pause_begin(print_pause *self, uv_loop_t *loop, const char *path, uint64_t size,
                 const printer_config *config) {
    if (self->path != NULL) {
        return false;
    }
    self->path = must_format("%s", path);
    self->size = size;
    self->setup = job_reading_setup(config);
    self->is_over = false;
    self->work.data = self;
    uv_queue_work(loop, &self->work, read_job, on_job_read);
    return true;
}
