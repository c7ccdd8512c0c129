#include "xl/control/client.h"

#include <errno.h>
#include <sys/socket.h>

#include "xl/report.h"
#include "xl/wall_time.h"

void control_client_do(control_client *self, control_task task) {
    self->task = task;
    self->task_began = wall_time();
}

double control_client_waited(const control_client *self) {
    return wall_time() - self->task_began;
}

void control_client_succeed(control_client *self) {
    fputs("ok\n", self->out);
    self->task = NULL;
}

void control_client_fail(control_client *self) {
    fputs("error\n", self->out);
    report_copy_to(self->out);
    self->task = NULL;
}

bool control_client_has_output(const control_client *self) {
    return self->output_sent < self->output_size;
}

bool control_client_flush(control_client *self) {
    report_copy_to(NULL);
    fflush(self->out);
    if (!control_client_has_output(self)) {
        return true;
    }
    ssize_t count = send(self->socket, &self->output[self->output_sent],
                         self->output_size - self->output_sent, MSG_NOSIGNAL);
    if (count < 0) {
        return errno == EAGAIN || errno == EINTR;
    }
    self->heard_at = wall_time();
    self->output_sent += (size_t)count;
    if (!control_client_has_output(self)) {
        rewind(self->out);
        fflush(self->out);
        self->output_sent = 0;
    }
    return true;
}
