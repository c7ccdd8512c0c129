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
        {"return ram.read_byte($address & $7F);", "op = $10000 + $address; return read();"},
        {"ram.write_byte($address & $7F, $value);",
         "op = $20000 + $address; value = $value; write();"},
        {"size: 48, mode: \"r\"", "size: 127, mode: \"r\""},
        {"size: 48, mode: \"w\"", "size: 127, mode: \"w\""},
        {"is_written.write_byte(index, 1);", ""},
    };
    for (size_t i = 0; i < COUNT_OF(CHANGES); i++) {
        text = replace(text, CHANGES[i][0], CHANGES[i][1]);
    }
    return text;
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
    text = settings->card.model == MODEL_ANTIC ? for_antic(text) : text;
    bool written = fputs(text, out) != EOF && fflush(out) == 0;
    if (!written) {
        log_plain("spcd: cannot write the device: %s", strerror(errno));
    }
    free(text);
    return written;
}
