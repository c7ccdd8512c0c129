/* One connection to the control socket: its request, and the answer that is on its way. */
#ifndef XL_CONTROL_CLIENT_H
#define XL_CONTROL_CLIENT_H

#include "xl/atari.h"

enum {
    CONTROL_REQUEST_MAX = SCRIPT_MAX,
    CONTROL_PATIENCE_SECONDS = 30, /* for a request, and for each thing that it waits on */
};

typedef struct control_client control_client;

/* Does a step of a request, and may set the next. It is called once all output has gone. */
typedef void (*control_task)(control_client *client);

struct control_client {
    int socket;
    atari *atari;
    control_task task; /* NULL when there is no more to do */
    double task_began; /* in wall time */
    double heard_at;   /* or could send at */
    bool has_request;
    bool is_console;
    bool holds_disks;  /* from being written or changed */
    bool is_streaming; /* its task need not wait for the next frame */

    FILE *out; /* in memory */
    char *output;
    size_t output_size, output_sent;

    size_t length;
    char request[CONTROL_REQUEST_MAX + 1];
    const char *argument;

    /* What the tasks keep. */
    uint64_t shot;
    size_t drive;
    uint64_t offset, size;
    key_script script;
    display display;
    terminal_decoder decoder;
};

void control_client_do(control_client *self, control_task task);
double control_client_waited(const control_client *self); /* seconds, in this task */

/* Begins an answer. After a failure, report() adds to it until the task returns. */
void control_client_succeed(control_client *self);
void control_client_fail(control_client *self);

/* Sends what the socket takes. Returns false if it is closed. */
bool control_client_flush(control_client *self);
bool control_client_has_output(const control_client *self);

#endif
