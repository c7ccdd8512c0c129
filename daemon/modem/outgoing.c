#include "daemon/modem/outgoing.h"

#include <stdlib.h>
#include <string.h>

#include "daemon/modem/profile_file.h"
#include "host/memory.h"

static const char KEY_CHANGED[] =
    "THE HOST'S KEY HAS CHANGED. Someone may be posing as this board, so the call was refused. "
    "spcd's log says how to accept the new key.";

static void fail(outgoing_call *self, int error, const char *cause) {
    char target[ENDPOINT_TEXT_SIZE];
    endpoint_format(&self->target.address, target);
    log_limited(&self->complaints, "%s: cannot call %s: %s", self->context->name, target, cause);
    bool is_silent = error == UV_ETIMEDOUT || error == UV_EHOSTUNREACH || error == UV_ENETUNREACH;
    self->on_done(self,
                  error == UV_ECONNREFUSED ? DIAL_BUSY
                  : is_silent              ? DIAL_NO_ANSWER
                                           : DIAL_FAILED,
                  NULL);
}

static void refuse_changed_key(outgoing_call *self) {
    const endpoint *address = &self->target.address;
    char *host = address->port == DIAL_SSH_PORT
                     ? must_format("%s", address->host)
                     : must_format("[%s]:%u", address->host, address->port);
    char *cause = must_format("its host key has changed, so someone may be posing as it. If its "
                              "sysop changed the key, delete the lines of %s from %s/known_hosts",
                              host, self->ssh_folder);
    self->explanation = KEY_CHANGED;
    fail(self, SSH_KEY_CHANGED, cause);
    free(cause);
    free(host);
}

static void on_ssh_done(void *owner, net_stream *stream, int error, const char *cause) {
    outgoing_call *self = owner;
    if (stream != NULL) {
        self->on_done(self, DIAL_CONNECTED, stream);
    } else if (error == SSH_KEY_CHANGED) {
        refuse_changed_key(self);
    } else if (strstr(cause, "failed to execute ssh") != NULL) {
        fail(self, error, "there is no ssh command; install openssh-client");
    } else {
        fail(self, error, cause);
    }
}

static void start_ssh(outgoing_call *self) {
    const port_context *context = self->context;
    self->ssh_folder = profile_file_sibling(context->config->profile, ".ssh");
    if (*self->ssh_folder == '\0') {
        fail(self, SSH_FAILED, "SSH keeps host keys beside the port's profile, and it has none");
        return;
    }
    self->target.terminal = port_terminal(context, &self->target.terminal);
    self->ssh = ssh_client_start(context->streams,
                                 &(ssh_setup){context->name, &self->target, self->ssh_folder,
                                              context->config->keepalive, &self->complaints,
                                              on_ssh_done, self});
}

static void on_dialled(void *owner, net_stream *stream, int error) {
    outgoing_call *self = owner;
    self->dialer = NULL;
    if (stream == NULL) {
        fail(self, error, dialer_strerror(error));
    } else if (self->target.is_ssh) {
        stream_abort(stream);
        start_ssh(self);
    } else {
        self->on_done(self, DIAL_CONNECTED, stream);
    }
}

/* ssh makes its own connection. If that could be to our own bus, the dialer looks first. */
void outgoing_start(outgoing_call *self) {
    const port_context *context = self->context;
    self->explanation = NULL;
    if (self->target.is_ssh && self->target.address.port != context->bus_port) {
        start_ssh(self);
        return;
    }
    self->dialer = dialer_start(context->streams,
                                &(dial_setup){&self->target.address, context->config->keepalive,
                                              context->bus_port, on_dialled, self});
}

void outgoing_time_out(outgoing_call *self) {
    outgoing_end(self);
    fail(self, UV_ETIMEDOUT, dialer_strerror(UV_ETIMEDOUT));
}

void outgoing_end(outgoing_call *self) {
    dialer_cancel(self->dialer);
    ssh_client_end(self->ssh);
    free(self->ssh_folder);
    self->dialer = NULL;
    self->ssh = NULL;
    self->ssh_folder = NULL;
}
