#include "xl/config/options.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/cartridge/cartridge_image.h"
#include "host/config/values.h"
#include "xl/console/buttons.h"

enum {
    DEFAULT_BUS_PORT = 6502,
    DEFAULT_KILOBYTES = 128,
};

void options_init(xl_options *self) {
    *self = (xl_options){
        .cards = {.buses = {{"127.0.0.1", DEFAULT_BUS_PORT}},
                  .bus_count = 1,
                  .bus_is_optional = true},
        .media.memory = machine_memory_size(DEFAULT_KILOBYTES),
        .watchdog = {.calls = 3, .patience = 20, .folder = "."},
        .has_transcript = true,
    };
}

void options_free(xl_options *self) {
    while (self->text_count > 0) {
        free(self->texts[--self->text_count]);
    }
}

const char *options_keep(xl_options *self, char *text) {
    if (self->text_count == OPTIONS_TEXTS_MAX) {
        abort(); /* each key is set once, and there are fewer keys than that */
    }
    return self->texts[self->text_count++] = text;
}

const char *options_add_bus(xl_options *self, const char *text) {
    card_options *cards = &self->cards;
    if (strcasecmp(text, "none") == 0) {
        return NULL;
    }
    return cards->bus_count == MACHINE_SLOTS
               ? "the bus has only eight slots"
               : endpoint_parse(&cards->buses[cards->bus_count++], text, DEFAULT_BUS_PORT);
}

const char *options_set_memory(xl_options *self, const char *text) {
    char *unit = NULL;
    unsigned long kilobytes = strtoul(text, &unit, 10);
    unit += strspn(unit, " ");
    bool is_size = isdigit((uint8_t)*text) && kilobytes <= UINT16_MAX &&
                   (*unit == '\0' || config_find_word("k kb", unit, strlen(unit)) >= 0);
    const memory_size *size = is_size ? machine_memory_size((unsigned)kilobytes) : NULL;
    self->media.memory = size != NULL ? size : self->media.memory;
    return size != NULL ? NULL : "it must be 64, 128, 320, 576 or 1088";
}

const char *options_set_ring(xl_options *self, const char *text) {
    named_key key = key_named(text, strlen(text));
    bool is_line = key.kind == KEY_BUTTONS && key.value >> BUTTONS_CONSOLE_SHIFT == 0;
    self->ring_line = is_line ? key.value : 0;
    return is_line || *text == '\0' || strcasecmp(text, "none") == 0
               ? NULL
               : "it must be joy1- or joy2- with up, down, left, right or fire";
}

const char *options_set_cartridge(xl_options *self, size_t index, const char *text) {
    size_t length = strcspn(text, "=/.");
    const cartridge_type *type = cartridge_type_named(text, length);
    bool has_type = text[length] == '=';
    if (has_type && type == NULL) {
        snprintf(self->fault, sizeof self->fault, "there is no such type; there are: ");
        cartridge_list_types(0, self->fault);
        return self->fault;
    }
    self->media.cartridge_types[index] = has_type ? type : NULL;
    self->media.cartridges[index] = has_type ? &text[length + 1] : text;
    return NULL;
}

const char *options_conflict(const xl_options *self) {
    const media_paths *paths = &self->media;
    bool has_disk = false;
    for (size_t i = 0; i < SIO_DISKS; i++) {
        has_disk |= paths->disks[i] != NULL;
    }
    if (paths->os == NULL && (paths->basic != NULL || paths->cartridges[0] != NULL ||
                              (has_disk && self->program == NULL))) {
        return "BASIC, a cartridge or a disk needs your own OS, from --os or the key os: the "
               "built-in one has no floating point, and starts no cartridge or disk";
    }
    if (paths->cartridges[0] == NULL && paths->cartridges[1] != NULL) {
        return "a cartridge on top needs SpartaDOS X under it";
    }
    bool lacks_one = self->program == NULL && paths->os == NULL && self->seconds == 0;
    return lacks_one ? "name one program to run, or an OS" : NULL;
}
