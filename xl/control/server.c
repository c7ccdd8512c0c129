#include "xl/control/server.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "host/memory.h"
#include "host/unix_socket.h"
#include "xl/control/requests.h"
#include "xl/report.h"
#include "xl/wall_time.h"

static const double WATCHED_SECONDS = 5; /* the sysop's page asks for several pictures a second */

static const char FULL[] = "error\nspcxl has eight consoles and requests already\n";

bool control_open(control_server *self, const char *path, atari *xl) {
    if (path == NULL) {
        return true;
    }
    *self = (control_server){.listener = unix_socket_bind(path), .atari = xl};
    if (self->listener < 0) {
        report("cannot make the control socket %s: %s", path,
               errno == EADDRINUSE ? "another spcxl or a file has that name" : strerror(errno));
        return false;
    }
    self->path = path;
    fcntl(self->listener, F_SETFL, O_NONBLOCK);
    listen(self->listener, CONTROL_CLIENTS_MAX);
    return true;
}

static void update_hold(control_server *self) {
    bool is_held = false;
    for (size_t i = 0; i < CONTROL_CLIENTS_MAX; i++) {
        is_held |= self->clients[i] != NULL && self->clients[i]->holds_disks;
    }
    self->atari->media.controller.holds_writes = is_held;
}

static void dismiss(control_server *self, size_t index) {
    control_client *client = self->clients[index];
    keyboard *keys = &self->atari->console.keyboard;
    if (client->script.by_person && client->script.rest != NULL && keys->by_person) {
        queue_clear(&keys->keys); /* the rest of a paste that was stopped */
    }
    self->clients[index] = NULL;
    close(client->socket);
    fclose(client->out);
    free(client->output);
    free(client);
    update_hold(self);
}

void control_close(control_server *self) {
    for (size_t i = 0; i < CONTROL_CLIENTS_MAX; i++) {
        if (self->clients[i] != NULL) {
            dismiss(self, i);
        }
    }
    if (self->path != NULL) {
        unlink(self->path);
        close(self->listener);
    }
}

static void admit(control_server *self) {
    int socket = accept4(self->listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
    for (size_t i = 0; socket >= 0 && i < CONTROL_CLIENTS_MAX; i++) {
        if (self->clients[i] == NULL) {
            control_client *client = self->clients[i] = must_allocate(sizeof *client);
            client->socket = socket;
            client->atari = self->atari;
            client->heard_at = wall_time();
            client->out = open_memstream(&client->output, &client->output_size);
            return;
        }
    }
    if (socket >= 0) {
        send(socket, FULL, strlen(FULL), MSG_NOSIGNAL);
        close(socket);
    }
}

static bool wants_input(const control_client *client) {
    return !client->has_request ||
           (client->is_console &&
            queue_room(&client->atari->console.keyboard.keys) >= KEYBOARD_READ_SIZE);
}

size_t control_watch(const control_server *self, struct pollfd *watches) {
    if (self->path == NULL) {
        return 0;
    }
    watches[0] = (struct pollfd){self->listener, POLLIN, 0};
    for (size_t i = 0; i < CONTROL_CLIENTS_MAX; i++) {
        const control_client *client = self->clients[i];
        watches[1 + i] = (struct pollfd){.fd = -1};
        if (client != NULL) {
            bool sends = control_client_has_output(client) || client->is_streaming;
            watches[1 + i].fd = client->socket;
            watches[1 + i].events =
                (short)((wants_input(client) ? POLLIN : 0) | (sends ? POLLOUT : 0));
        }
    }
    return CONTROL_WATCHES;
}

/* A console's keys follow its request, so that is only peeked at until its end is there. */
static bool read_request(control_client *client) {
    char *space = &client->request[client->length];
    ssize_t count = recv(client->socket, space, CONTROL_REQUEST_MAX - client->length, MSG_PEEK);
    char *end = count > 0 ? memchr(space, '\n', (size_t)count) : NULL;
    if (count <= 0 ||
        (count = recv(client->socket, space, (size_t)(end ? end + 1 - space : count), 0)) <= 0) {
        return count < 0 && errno == EAGAIN;
    }
    client->length += (size_t)count;
    client->has_request = end != NULL || client->length == CONTROL_REQUEST_MAX;
    if (end != NULL) {
        *end = '\0';
        control_request_begin(client);
    } else if (client->has_request) {
        control_client_fail(client);
        fprintf(client->out, "a request has at most %d bytes\n", CONTROL_REQUEST_MAX);
    }
    return control_client_flush(client);
}

static bool read_keys(control_client *client) {
    keyboard *keys = &client->atari->console.keyboard;
    uint8_t bytes[KEYBOARD_READ_SIZE];
    ssize_t count = recv(client->socket, bytes, sizeof bytes, 0);
    if (count <= 0) {
        return count < 0 && errno == EAGAIN;
    }
    unsigned functions = keyboard_feed(keys, &client->decoder, bytes, (size_t)count, true);
    client->display.wants_dots ^= functions >> F_PICTURE & 1;
    keys->function_keys |= functions & ~(1U << F_PICTURE | 1U << F_LEAVE);
    return !(functions >> F_LEAVE & 1);
}

/* Returns false when the client is done with. */
static bool advance(control_server *self, control_client *client, bool runs_task) {
    if (runs_task && client->task != NULL && !control_client_has_output(client)) {
        client->task(client);
        client->heard_at = wall_time();
        update_hold(self);
    }
    bool is_open = control_client_flush(client);
    bool is_done =
        client->has_request && client->task == NULL && !control_client_has_output(client);
    bool is_stalled =
        !client->is_console && wall_time() - client->heard_at > (double)CONTROL_PATIENCE_SECONDS;
    return is_open && !is_done && !is_stalled;
}

void control_listen(control_server *self, const struct pollfd *watches) {
    if (self->path == NULL) {
        return;
    }
    for (size_t i = 0; i < CONTROL_CLIENTS_MAX; i++) {
        control_client *client = self->clients[i];
        int events = watches[1 + i].revents;
        if (events == 0) {
            continue;
        }
        bool goes_on = !(events & (POLLHUP | POLLERR));
        if ((events & POLLIN) && wants_input(client)) {
            goes_on = client->has_request ? read_keys(client) : read_request(client);
        }
        if (!goes_on || !advance(self, client, client->is_streaming)) {
            dismiss(self, i);
        }
    }
    if (watches[0].revents != 0) {
        admit(self);
    }
}

void control_work(control_server *self) {
    for (size_t i = 0; i < CONTROL_CLIENTS_MAX; i++) {
        if (self->clients[i] != NULL && !advance(self, self->clients[i], true)) {
            dismiss(self, i);
        }
    }
}

bool control_has_console(const control_server *self) {
    for (size_t i = 0; i < CONTROL_CLIENTS_MAX; i++) {
        if (self->clients[i] != NULL && self->clients[i]->is_console) {
            return true;
        }
    }
    return self->path != NULL && wall_time() - self->atari->console.shown_at < WATCHED_SECONDS;
}
