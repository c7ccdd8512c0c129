#include "daemon/bus/altirra_device.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "host/log.h"
#include "host/memory.h"

extern const uint8_t default_atdevice[];

static char *replace(char *text, const char *from, const char *to) {
    const char *place = strstr(text, from);
    char *result = must_format("%.*s%s%s", (int)(place - text), text, to, place + strlen(from));
    free(text);
    return result;
}

/* All of its page is registers, and none needs putting back. */
static char *for_antic(char *text) {
    static const char *const CHANGES[][2] = {
        {"Serial/Parallel Card", "Antic's serial card"},
        {"has_ram() { return 1; }", "has_ram() { return 0; }"},
    };
    for (size_t i = 0; i < COUNT_OF(CHANGES); i++) {
        text = replace(text, CHANGES[i][0], CHANGES[i][1]);
    }
    return text;
}

static char *change_address(char *text, const char *from, unsigned address, const char *rest) {
    char *to = must_format("$%04X%s", address, rest);
    char *old = must_format("%s%s", from, rest);
    text = replace(text, old, to);
    free(old);
    free(to);
    return text;
}

static char *place_slot_ram(char *text, unsigned slot) {
    unsigned address = SLOT_RAM + slot * (SLOT_RAM_SIZE / 8);
    text = change_address(text, "$D600", address & 0xFF00, ", size: $100");
    text = change_address(text, "$D640", address, ", size: 64, mode: \"r\"");
    return change_address(text, "$D640", address, ", size: 64, mode: \"w\"");
}

bool altirra_device_write(const spcd_config *settings, FILE *out) {
    char port[sizeof "port: 65535"];
    char slot[sizeof "device_id: $80"];
    if (settings->bus.listen.port == 0) {
        log_plain("spcd: Altirra needs a fixed port in bus.listen, not 0");
        return false;
    }
    snprintf(port, sizeof port, "port: %u", settings->bus.listen.port);
    snprintf(slot, sizeof slot, "device_id: $%02X", 1U << settings->card.slot);
    char *text =
        replace(replace(must_format("%s", (const char *)default_atdevice), "port: 6502", port),
                "device_id: $02", slot);
    text = place_slot_ram(text, settings->card.slot);
    text = settings->card.model == MODEL_ANTIC ? for_antic(text) : text;
    bool written = fputs(text, out) != EOF && fflush(out) == 0;
    if (!written) {
        log_plain("spcd: cannot write the device: %s", strerror(errno));
    }
    free(text);
    return written;
}
