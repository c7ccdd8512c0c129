/* A cartridge in a file: the bare ROM, or a .car, whose 16-byte header names the type. */
#ifndef CORE_CARTRIDGE_CARTRIDGE_IMAGE_H
#define CORE_CARTRIDGE_CARTRIDGE_IMAGE_H

#include "core/cartridge/cartridge.h"

enum {
    CAR_HEADER_SIZE = 16,
    CARTRIDGE_IMAGE_MAX = CAR_HEADER_SIZE + CARTRIDGE_SIZE_MAX,
    CARTRIDGE_ERROR_SIZE = 400,
};

/* NULL if there is none. */
const cartridge_type *cartridge_type_named(const char *name, size_t length);

/*
 * Sets the cartridge's type, and its ROM to a part of `image`. `told` is the type that the user
 * named, or NULL. On false, `error` says what is wrong. On true it is empty, or a warning.
 */
bool cartridge_image_parse(cartridge *self, const uint8_t *image, size_t size,
                           const cartridge_type *told, char error[CARTRIDGE_ERROR_SIZE]);

/* Appends the names of the types of that size, or of all if it is 0. */
void cartridge_list_types(size_t size, char text[CARTRIDGE_ERROR_SIZE]);

#endif
