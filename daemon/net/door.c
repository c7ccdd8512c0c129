#include "daemon/net/door.h"

#include <errno.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/memory.h"
#include "host/unix_socket.h"

enum {
    BACKLOG = 128
};

static void on_connection(uv_stream_t *listener, int status) {
    net_door *self = listener->data;
    if (status < 0) {
        return;
    }
    net_stream *stream = stream_create_local(self->streams);
    if (uv_accept(listener, (uv_stream_t *)&stream->pipe) != 0) {
        stream_abort(stream);
        return;
    }
    stream->came_by_door = true;
    ip_from_text(&stream->peer, "127.0.0.1");
    ip_format(&stream->peer, stream->peer_text);
    stream_touch(stream);
    proxied_add(self->proxied, stream);
}

static void give_to_group(const char *path, const char *name) {
    const struct group *group = getgrnam(name);
    if (group == NULL || lchown(path, (uid_t)-1, group->gr_gid) != 0) {
        log_warning("control: cannot give %s to the group %s: %s", path, name,
                    group == NULL    ? "there is no such group"
                    : errno == EPERM ? "spcd's user is not in it"
                                     : strerror(errno));
    }
}

void door_open(net_door *self, net_streams *streams, const door_setup *setup) {
    char *path = must_format("%s.%s", setup->control_socket, setup->name);
    int fd = unix_socket_bind(path);
    if (fd < 0) {
        log_warning("control: cannot make %s: %s; spcweb cannot call %s", path,
                    errno == EADDRINUSE ? "another file has that name" : strerror(errno),
                    setup->name);
        free(path);
        return;
    }
    if (*setup->group != '\0') {
        give_to_group(path, setup->group);
    }
    *self = (net_door){.path = path, .listener.data = self, .streams = streams};
    self->proxied = proxied_open(streams->loop, setup->name, setup->on_connection, setup->owner);
    uv_pipe_init(streams->loop, &self->listener, 0);
    uv_pipe_open(&self->listener, fd);
    uv_listen((uv_stream_t *)&self->listener, BACKLOG, on_connection);
}

void door_close(net_door *self) {
    if (self->path != NULL) {
        unlink(self->path);
        free(self->path);
        self->path = NULL;
        proxied_close(self->proxied);
        uv_close((uv_handle_t *)&self->listener, NULL);
    }
}
