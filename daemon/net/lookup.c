#include "daemon/net/lookup.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "host/memory.h"

struct net_lookup {
    uv_async_t answered;
    endpoint address;
    lookup_callback on_done;
    void *owner;

    /* Under the lock. The thread and the loop each hold it, and the last to let go frees it. */
    unsigned holders;
    bool is_wanted;
    int error;
    struct addrinfo *addresses;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static unsigned running;

static void let_go(net_lookup *self) {
    pthread_mutex_lock(&lock);
    bool is_last = --self->holders == 0;
    pthread_mutex_unlock(&lock);
    if (is_last) {
        uv_freeaddrinfo(self->addresses);
        free(self);
    }
}

static int error_of(int result) {
    switch (result) {
    case 0:
        return 0;
    case EAI_NONAME:
    case EAI_NODATA:
        return UV_EAI_NONAME;
    case EAI_AGAIN:
        return UV_EAI_AGAIN;
    default:
        return UV_EAI_FAIL;
    }
}

static void *look_up(void *argument) {
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    net_lookup *self = argument;
    struct addrinfo *addresses = NULL;
    char port[sizeof "65535"];
    snprintf(port, sizeof port, "%u", self->address.port);
    int result = getaddrinfo(self->address.host, port, &hints, &addresses);

    pthread_mutex_lock(&lock);
    running--;
    self->error = error_of(result);
    self->addresses = addresses;
    if (self->is_wanted) {
        uv_async_send(&self->answered);
    }
    pthread_mutex_unlock(&lock);
    let_go(self);
    return NULL;
}

static void on_closed(uv_handle_t *handle) {
    let_go(handle->data);
}

void lookup_cancel(net_lookup *self) {
    pthread_mutex_lock(&lock);
    self->is_wanted = false;
    pthread_mutex_unlock(&lock);
    uv_close((uv_handle_t *)&self->answered, on_closed);
}

static void on_answered(uv_async_t *handle) {
    net_lookup *self = handle->data;
    lookup_cancel(self);
    struct addrinfo *addresses = self->addresses;
    self->addresses = NULL;
    self->on_done(self->owner, self->error, addresses);
}

net_lookup *lookup_start(uv_loop_t *loop, const endpoint *address, lookup_callback on_done,
                         void *owner) {
    net_lookup *self = must_allocate(sizeof *self);
    *self = (net_lookup){.address = *address,
                         .on_done = on_done,
                         .owner = owner,
                         .holders = 1,
                         .is_wanted = true,
                         .error = UV_EAI_AGAIN};
    uv_async_init(loop, &self->answered, on_answered);
    self->answered.data = self;

    pthread_t thread = 0;
    pthread_mutex_lock(&lock);
    if (running < LOOKUPS_MAX && pthread_create(&thread, NULL, look_up, self) == 0) {
        pthread_detach(thread);
        running++;
        self->holders++;
    } else {
        uv_async_send(&self->answered);
    }
    pthread_mutex_unlock(&lock);
    return self;
}
