/* Reading the configuration again. A port is reopened only for a key that it cannot take in its
 * stride. */
#include <string.h>

#include "daemon/config/keys.h"
#include "daemon/config/load.h"
#include "daemon/service/parts.h"
#include "daemon/service/systemd_notify.h"

static const char RELOADED[] = "its configuration changed";

static bool is_listed(const char *name, const char *const *names) {
    // NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): it takes the key table for zeros
    while (*names != NULL && strcmp(name, *names) != 0) {
        names++;
    }
    return *names != NULL;
}

/* The first key of the section that differs and is not one of `apart`, or NULL. */
static const char *first_change(const spcd_config *a, const spcd_config *b, const char *section,
                                const char *const *apart) {
    for (size_t s = 0; s < CONFIG_SECTION_COUNT; s++) {
        for (size_t k = 0;
             strcmp(CONFIG_SECTIONS[s].name, section) == 0 && k < CONFIG_SECTIONS[s].key_count;
             k++) {
            const char *name = CONFIG_SECTIONS[s].keys[k].name;
            if (!is_listed(name, apart) &&
                strcmp(a->entries[s][k].text, b->entries[s][k].text) != 0) {
                return name;
            }
        }
    }
    return NULL;
}

static bool needs_restart(const service *self, const spcd_config *next) {
    static const struct {
        const char *section, *apart[SIO_DISKS + 2];
    } FIXED[] = {
        {"card", {NULL}},
        {"bus", {"allow", NULL}},
        {"sio", {"clock", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "d8", NULL}},
        {"control", {NULL}},
    };
    for (size_t i = 0; i < COUNT_OF(FIXED); i++) {
        const char *key =
            first_change(self->first_settings, next, FIXED[i].section, FIXED[i].apart);
        if (key != NULL) {
            log_error("%s.%s can change only with a restart", FIXED[i].section, key);
            return true;
        }
    }
    return false;
}

static bool needs_reopening(const port_connector *connector, const spcd_config *next) {
    static const char *const LIVE[] = {
        "allow",         "deny", "busy_text", "no_answer_text", "off_text", "key_text",
        "ring_timeout",  "dial", "pace",      "directory",      "on_call",  "transcripts",
        "transcript_kb", NULL};
    return connector->context.config->type != next->ports[connector->context.index].type ||
           first_change(connector->opened_with, next, connector->context.name, LIVE) != NULL;
}

/* All are closed before any is opened, so that two can swap addresses. */
static bool reopen(service *self, spcd_config *settings, const bool which[CARD_PORTS]) {
    bool opened = true;
    for (size_t i = 0; i < CARD_PORTS; i++) {
        if (which[i]) {
            connector_unplug(&self->connectors[i], RELOADED);
        }
    }
    for (size_t i = 0; i < CARD_PORTS; i++) {
        if (which[i]) {
            opened &= connector_plug(&self->connectors[i], settings);
            self->connectors[i].line.ops->advance(&self->connectors[i].line, self->card->now);
            self->connectors[i].line.ops->configure(&self->connectors[i].line,
                                                    &self->connectors[i].settings);
        }
    }
    return opened;
}

static bool change_over(service *self, spcd_config *next) {
    bool changed[CARD_PORTS];
    for (size_t i = 0; i < CARD_PORTS; i++) {
        changed[i] = needs_reopening(&self->connectors[i], next);
    }
    bool disks_are_in = self->sio == NULL || sio_server_change_devices(self->sio, &next->sio);
    if (!disks_are_in || !reopen(self, next, changed)) {
        if (self->sio != NULL) {
            sio_server_change_devices(self->sio, &self->settings->sio);
        }
        if (disks_are_in) {
            reopen(self, self->settings, changed);
        }
        return false;
    }
    for (size_t i = 0; i < CARD_PORTS; i++) {
        connector_use(&self->connectors[i], next);
    }
    self->bus.settings = next;
    call_hooks_configure(&self->calls.hooks, next);
    spool_configure(&self->spool, &next->printer);
    render_queue_configure(&self->render_queue, next);
    config_free(self->settings);
    self->settings = config_hold(next);
    card_builder_rewire(&self->model, next, service_wiring(self), self->bus.session.is_fast);
    return true;
}

bool service_reload(service *self) {
    notify_manager("RELOADING=1");
    spcd_config *next =
        config_load(self->source->path, self->source->assignments, self->source->assignment_count);
    bool reloaded = next != NULL && !needs_restart(self, next) && change_over(self, next);
    if (next != NULL) {
        config_free(next);
    }
    if (reloaded) {
        log_info("reloaded the configuration");
    } else {
        log_error("cannot reload; the old configuration stays in force");
    }
    self->bell.ring(&self->bell);
    notify_manager("READY=1");
    return reloaded;
}
