#include "daemon/ports/port.h"

#include <stdlib.h>

#include "core/line/plug.h"
#include "host/memory.h"

typedef struct plug_port {
    port port;
    line_plug plug;
} plug_port;

static void plug_port_close(port *self) {
    free(OWNER_OF(self, plug_port, port));
}

static port *plug_port_open(const port_context *context) {
    plug_port *self = must_allocate(sizeof *self);
    line_plug_init(&self->plug, context->config->type == PORT_LOOPBACK);
    self->port = (port){.line = &self->plug.line, .close = plug_port_close};
    return &self->port;
}

#define OPENER_OF(constant, word, open) open,

port *port_open(const port_context *context) {
    static port *(*const TYPES[])(const port_context *) = {PORT_TYPES(OPENER_OF)};
    return TYPES[context->config->type](context);
}

line_settings port_forced_settings(const port_context *context, const line_settings *settings) {
    line_settings forced = *settings;
    forced.dtr |= (context->config->force_on & FORCE_DTR) != 0;
    forced.rts |= (context->config->force_on & FORCE_RTS) != 0;
    return forced;
}

terminal_kind port_terminal(const port_context *context, const terminal_kind *chosen) {
    terminal_kind terminal = chosen != NULL ? *chosen : (terminal_kind){.columns = 0};
    if (*terminal.type == '\0') {
        snprintf(terminal.type, sizeof terminal.type, "%s", context->config->terminal);
    }
    return terminal;
}
