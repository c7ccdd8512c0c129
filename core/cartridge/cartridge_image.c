#include "core/cartridge/cartridge_image.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define CAR_MAGIC "CART"
#define FAIL(...) (snprintf(error, CARTRIDGE_ERROR_SIZE, __VA_ARGS__), false)

enum {
    CAR_TYPE = 4,
    CAR_CHECKSUM = 8,

    /* In the last window, where the OS looks. */
    PRESENCE_FLAG = 0xFFC,
    INIT_ADDRESS_HIGH = 0xFFF,
};

static size_t size_of(const cartridge_type *type) {
    return (size_t)type->kilobytes * 1024;
}

static uint32_t big_endian(const uint8_t *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

const cartridge_type *cartridge_type_named(const char *name, size_t length) {
    for (size_t i = 0; i < CARTRIDGE_TYPE_COUNT; i++) {
        const char *known = CARTRIDGE_TYPES[i].name;
        if (strlen(known) == length && strncasecmp(known, name, length) == 0) {
            return &CARTRIDGE_TYPES[i];
        }
    }
    return NULL;
}

void cartridge_list_types(size_t size, char text[CARTRIDGE_ERROR_SIZE]) {
    const char *comma = "";
    for (size_t i = 0; i < CARTRIDGE_TYPE_COUNT; i++) {
        if (size == 0 || size == size_of(&CARTRIDGE_TYPES[i])) {
            size_t used = strlen(text);
            snprintf(&text[used], CARTRIDGE_ERROR_SIZE - used, "%s%s", comma,
                     CARTRIDGE_TYPES[i].name);
            comma = ", ";
        }
    }
}

static bool parse_car(cartridge *self, const uint8_t *image, size_t size, char *error) {
    uint32_t number = big_endian(&image[CAR_TYPE]);
    for (size_t i = 0; i < CARTRIDGE_TYPE_COUNT && self->type == NULL; i++) {
        self->type = CARTRIDGE_TYPES[i].car_number == number ? &CARTRIDGE_TYPES[i] : NULL;
    }
    if (self->type == NULL) {
        (void)FAIL("its header says type %" PRIu32 ", and only these are supported: ", number);
        cartridge_list_types(0, error);
        return false;
    }
    uint32_t sum = 0;
    self->rom = &image[CAR_HEADER_SIZE];
    for (size_t i = CAR_HEADER_SIZE; i < size; i++) {
        sum += image[i];
    }
    if (sum != big_endian(&image[CAR_CHECKSUM])) {
        (void)FAIL("its checksum is wrong, so it may be damaged");
    }
    return true;
}

/* Whether the OS would find a cartridge at power-on, and one that starts inside itself. */
static bool would_start(cartridge *self, const cartridge_type *type) {
    self->type = type;
    cartridge_power_on(self);
    const uint8_t *last = self->windows[CARTRIDGE_WINDOWS - 1];
    size_t window =
        (((size_t)last[INIT_ADDRESS_HIGH] << 8) - CARTRIDGE_START) / CARTRIDGE_WINDOW_SIZE;
    return last[PRESENCE_FLAG] == 0 && window < CARTRIDGE_WINDOWS && self->windows[window] != NULL;
}

static bool guess_type(cartridge *self, size_t size, char *error) {
    const cartridge_type *fitting = NULL;
    const cartridge_type *starting = NULL;
    size_t fit = 0;
    size_t start = 0;
    for (size_t i = 0; i < CARTRIDGE_TYPE_COUNT; i++) {
        const cartridge_type *type = &CARTRIDGE_TYPES[i];
        if (size_of(type) == size) {
            fitting = type;
            fit++;
            starting = would_start(self, type) ? (start++, type) : starting;
        }
    }
    if (fit == 0) {
        return FAIL("it is no .car file, and a raw image has 8, 16, 64, 128 or 1024 KB, not %zu "
                    "bytes",
                    size);
    }
    self->type = fit == 1 ? fitting : start == 1 ? starting : NULL;
    if (self->type == NULL) {
        (void)FAIL("a raw image of %zu KB does not tell its type; write TYPE=FILE, with one of: ",
                   size / 1024);
        cartridge_list_types(size, error);
    }
    return self->type != NULL;
}

bool cartridge_image_parse(cartridge *self, const uint8_t *image, size_t size,
                           const cartridge_type *told, char error[CARTRIDGE_ERROR_SIZE]) {
    *self = (cartridge){.type = told, .rom = image};
    *error = '\0';
    bool is_car = size >= CAR_HEADER_SIZE && memcmp(image, CAR_MAGIC, strlen(CAR_MAGIC)) == 0 &&
                  size % CARTRIDGE_WINDOW_SIZE != 0;
    if (is_car ? !parse_car(self, image, size, error)
               : told == NULL && !guess_type(self, size, error)) {
        return false;
    }
    size_t rom_size = size - (is_car ? CAR_HEADER_SIZE : 0);
    if (rom_size != size_of(self->type)) {
        return FAIL("a cartridge of type %s has %zu bytes of ROM, and this has %zu",
                    self->type->name, size_of(self->type), rom_size);
    }
    return true;
}
