/* What spcctl and spcweb can ask for. */
#include <strings.h>

#include "daemon/ports/call.h"
#include "daemon/service/parts.h"

static bool hang_up(const port_connector *connector, FILE *out) {
    call *current = connector_call(connector);
    if (current == NULL) {
        fprintf(out, "%s has no call.\n", connector->context.name);
        return true;
    }
    fprintf(out, "Hung up on %s.\n", current->stream->peer_text);
    call_cut(current, "spcctl hung up");
    stream_cut(current->stream);
    return true;
}

/* spcprint's options, one to a line; an empty line; and the folder, with no line end. */
static void describe_spool(const service *self, FILE *out) {
    for (char *const *word = &self->render_queue.render_command[1]; *word != NULL; word++) {
        fprintf(out, "%s\n", *word);
    }
    fprintf(out, "\n%s", self->settings->printer.spool);
}

static bool is_for_port(const char *request, const char *verb, const port_connector *connector) {
    char whole[CONTROL_REQUEST_MAX];
    snprintf(whole, sizeof whole, "%s %s", verb, connector->context.name);
    return strcasecmp(request, whole) == 0;
}

bool service_serve_request(control_server *control, const char *request, FILE *out, int *watches) {
    service *self = OWNER_OF(control, service, control);
    for (int i = 0; i < CARD_PORTS; i++) {
        if (is_for_port(request, "hangup", &self->connectors[i])) {
            return hang_up(&self->connectors[i], out);
        }
        if (is_for_port(request, "watch", &self->connectors[i])) {
            fprintf(out, "Watching %s: \"in\" is to the Atari, and \"out\" from it.\n",
                    self->connectors[i].context.name);
            *watches = i;
            return true;
        }
    }
    bool succeeded = true;
    if (strcasecmp(request, "status") == 0) {
        service_print_status(self, out);
    } else if (strcasecmp(request, "status json") == 0) {
        service_print_json(self, out);
    } else if (strcasecmp(request, "calls") == 0 || strcasecmp(request, "calls json") == 0) {
        service_print_calls(self, strcasecmp(request, "calls") != 0, out);
    } else if (strcasecmp(request, "spool") == 0) {
        describe_spool(self, out);
    } else if (strcasecmp(request, "eject") == 0) {
        fputs(self->spool.job != NULL ? "The job is ended.\n" : "No job is open.\n", out);
        spool_end_job(&self->spool);
    } else if (strcasecmp(request, "reload") == 0) {
        log_copy_to(out);
        succeeded = service_reload(self);
        log_copy_to(NULL);
    } else {
        fputs("This spcd does not know that request.\n", out);
        succeeded = false;
    }
    return succeeded;
}
